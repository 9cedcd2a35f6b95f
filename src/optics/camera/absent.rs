//! The stub `Camera` of a build with no camera feature. Opening it always fails.

use super::error::CameraError;

pub enum Camera {}

impl Camera {
    pub fn open(_: Option<u32>) -> Result<Self, CameraError> {
        Err(CameraError::NotBuilt)
    }

    pub fn list() -> Vec<(u32, String)> {
        Vec::new()
    }

    pub fn number(&self) -> u32 {
        match *self {}
    }

    pub fn description(&self) -> &str {
        match *self {}
    }

    pub fn frame(&mut self) -> Result<Option<image::GrayImage>, CameraError> {
        match *self {}
    }
}
