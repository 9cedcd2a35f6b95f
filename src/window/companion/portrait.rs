//! A profile's picture.

use std::io::Cursor;

use eframe::egui::ColorImage;
use image::{ImageReader, Limits};

use crate::companion::{
    relay::{Relays, Web, WebUrl},
    tasks::Wait,
};

const MAX_PICTURE_BYTES: u64 = 8 << 20;
const MAX_PICTURE_SIDE: u32 = 5000;
const THUMBNAIL: u32 = 160;

/// Its middle, as a small square.
pub fn fetch(relays: &Relays, (site, path): &(WebUrl, String)) -> Option<ColorImage> {
    let file = Web::like(relays).get_up_to(site, path, MAX_PICTURE_BYTES).wait().ok()?;
    let mut reader = ImageReader::new(Cursor::new(file)).with_guessed_format().ok()?;
    let mut limits = Limits::default();
    (limits.max_image_width, limits.max_image_height) =
        (Some(MAX_PICTURE_SIDE), Some(MAX_PICTURE_SIDE));
    reader.limits(limits);
    let whole = reader.decode().ok()?;
    let side = whole.width().min(whole.height());
    let (left, top) = ((whole.width() - side) / 2, (whole.height() - side) / 2);
    let square = (side > 0).then(|| whole.crop_imm(left, top, side, side))?;
    let small = square.thumbnail_exact(THUMBNAIL, THUMBNAIL).into_rgba8();
    Some(ColorImage::from_rgba_unmultiplied([THUMBNAIL as usize; 2], &small))
}
