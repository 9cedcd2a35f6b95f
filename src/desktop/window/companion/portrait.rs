//! A profile's picture, which is a stranger's file.

use std::{cell::OnceCell, io::Cursor};

use base64::{Engine, prelude::BASE64_STANDARD};
use eframe::egui::{ColorImage, Image, TextureHandle, TextureOptions, Ui, Vec2};
use image::{ImageReader, Limits};

const MAX_SIDE: u32 = 5000;
const THUMBNAIL: u32 = 160;
const SHOWN_SIDE: f32 = 80.0;

/// The one picture of a screen, decoded when it is first shown.
#[derive(Default)]
pub struct Portrait(OnceCell<Option<TextureHandle>>);

impl Portrait {
    /// `file` is in Base64. One that is no picture is left out.
    pub fn show(&self, ui: &mut Ui, file: &str) {
        let load = |image| ui.ctx().load_texture("portrait", image, TextureOptions::LINEAR);
        if let Some(texture) = self.0.get_or_init(|| thumbnail(file).map(load)) {
            ui.add(
                Image::new((texture.id(), Vec2::splat(SHOWN_SIDE))).corner_radius(SHOWN_SIDE / 2.0),
            );
        }
    }
}

fn thumbnail(file: &str) -> Option<ColorImage> {
    let mut reader = ImageReader::new(Cursor::new(BASE64_STANDARD.decode(file).ok()?))
        .with_guessed_format()
        .ok()?;
    let mut limits = Limits::default();
    (limits.max_image_width, limits.max_image_height) = (Some(MAX_SIDE), Some(MAX_SIDE));
    reader.limits(limits);
    let whole = reader.decode().ok()?;
    let side = whole.width().min(whole.height());
    let (left, top) = ((whole.width() - side) / 2, (whole.height() - side) / 2);
    let square = (side > 0).then(|| whole.crop_imm(left, top, side, side))?;
    let small = square.thumbnail_exact(THUMBNAIL, THUMBNAIL).into_rgba8();
    Some(ColorImage::from_rgba_unmultiplied([THUMBNAIL as usize; 2], &small))
}
