//! Stands in for the cameras, so that tests never turn on a real one. Camera 0 is always busy, and
//! camera 1 shows the frames that the test gave.

use std::sync::Arc;

use coldseal_optics::{camera::CameraError, picture};
use eframe::egui::Context;
use image::GrayImage;

use super::*;

/// Each open camera holds a reference, so a test can count them.
type Film = Arc<Vec<GrayImage>>;

pub struct Camera(Film, usize);

fn film(context: &Context) -> Option<Film> {
    context.data(|data| data.get_temp(Id::unique("film")))
}

pub fn list(context: &Context) -> Vec<(u32, String)> {
    film(context).map(|_| vec![(0, "Built-in".into()), (1, "USB".into())]).unwrap_or_default()
}

pub fn open(context: &Context, number: Option<u32>) -> Result<Camera, CameraError> {
    let film = film(context).ok_or(CameraError::NoneFound)?;
    if number == Some(1) { Ok(Camera(film, 0)) } else { Err(CameraError::Busy(0)) }
}

impl Camera {
    pub fn number(&self) -> u32 {
        1
    }

    pub fn frame(&mut self) -> Result<Option<GrayImage>, CameraError> {
        thread::sleep(Duration::from_millis(2));
        self.1 += 1;
        Ok(Some(self.0[self.1 % self.0.len()].clone()))
    }
}

#[test]
fn another_camera_can_be_chosen_and_is_closed_before_the_vault_opens() {
    let file = include_bytes!("../../../../vectors/v1/request-2.gif");
    let parts: Vec<_> = picture::frames(file).unwrap().unwrap().map(Result::unwrap).collect();
    let world = World::with_root();
    for (frames, words) in [
        (vec![GrayImage::new(64, 48)], "Too dark"),
        (parts[..2].to_vec(), "Read 2 of"),
        (parts, "Open the vault"),
    ] {
        let (mut user, film) = (world.signer(), Film::new(frames));
        user.0.ctx.data_mut(|data| data.insert_temp(Id::unique("film"), film.clone()));
        user.chooses("Sign a request").sees("Camera 0 is busy").chooses("USB").sees(words);
        assert_eq!(Arc::strong_count(&film) == 2, user.title() == "Open the vault");
    }
}

#[test]
fn a_dropped_picture_is_read() {
    #[derive(Debug)]
    struct Dropped(std::path::PathBuf);

    impl eframe::egui::DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }

        fn bytes(&self) -> Result<Vec<u8>, String> {
            std::fs::read(&self.0).map_err(|cause| cause.to_string())
        }
    }

    let world = World::with_root().with_fixture("request-1.png");
    let mut user = world.signer();
    user.chooses("Sign a request")
        .0
        .input_mut()
        .dropped_files
        .push(Arc::new(Dropped(world.path().join("request-1.png"))));
    user.sees("Open the vault");
}
