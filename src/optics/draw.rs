//! Codes as pictures and as terminal text: black on white, with whole pixels to a module.

use std::{fmt::Write, time::Duration};

use super::code::Code;

/// How long each frame of an animation is shown.
pub const FRAME_TIME: Duration = Duration::from_millis(125);
const PIXELS_PER_MODULE: usize = 8;
const IN_MEMORY: &str = "writing a small picture to memory cannot fail";

/// The side of the picture in pixels. The codes of one animation are all of one size.
fn side(codes: &[Code]) -> usize {
    codes.first().map_or(1, Code::side) * PIXELS_PER_MODULE
}

/// A code's pixels, row by row. `dark` and `light` are the pixels of one module's width.
fn pixel_rows(code: &Code, dark: &[u8], light: &[u8]) -> Vec<u8> {
    let row = |y| (0..code.side()).map(move |x| if code.is_dark(x, y) { dark } else { light });
    (0..code.side())
        .flat_map(|y| row(y).collect::<Vec<_>>().concat().repeat(PIXELS_PER_MODULE))
        .collect()
}

/// A PNG, animated if there are several codes.
pub fn png(codes: &[Code]) -> Vec<u8> {
    let write = |file: &mut Vec<u8>| {
        let mut encoder = png::Encoder::new(file, side(codes) as u32, side(codes) as u32);
        encoder.set_color(png::ColorType::Grayscale);
        if codes.len() > 1 {
            encoder.set_animated(codes.len() as u32, 0)?;
            encoder.set_frame_delay(FRAME_TIME.as_millis() as u16, 1000)?;
        }
        let mut writer = encoder.write_header()?;
        for code in codes {
            writer.write_image_data(&pixel_rows(
                code,
                &[0; PIXELS_PER_MODULE],
                &[255; PIXELS_PER_MODULE],
            ))?;
        }
        writer.finish()
    };
    let mut file = Vec::new();
    write(&mut file).expect(IN_MEMORY);
    file
}

pub fn gif(codes: &[Code]) -> Vec<u8> {
    let side = side(codes) as u16;
    let write = || {
        let mut encoder = gif::Encoder::new(Vec::new(), side, side, &[0, 0, 0, 255, 255, 255])?;
        encoder.set_repeat(gif::Repeat::Infinite)?;
        for code in codes {
            let pixels = pixel_rows(code, &[0; PIXELS_PER_MODULE], &[1; PIXELS_PER_MODULE]);
            let mut frame = gif::Frame::from_indexed_pixels(side, side, pixels, None);
            frame.delay = (FRAME_TIME.as_millis() / 10) as u16;
            encoder.write_frame(&frame)?;
        }
        encoder.into_inner()
    };
    write().expect(IN_MEMORY)
}

/// An SVG. A viewer that cannot animate shows the first code.
pub fn svg(codes: &[Code], title: &str) -> String {
    let (pixels, modules) = (side(codes), side(codes) / PIXELS_PER_MODULE);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{pixels}\" height=\"{pixels}\" \
         viewBox=\"0 0 {modules} {modules}\" \
         shape-rendering=\"crispEdges\">\n<title>{title}</title>\n<rect width=\"{modules}\" \
         height=\"{modules}\" fill=\"#fff\"/>\n"
    );
    for (number, code) in codes.iter().enumerate() {
        let visibility = if number == 0 { "visible" } else { "hidden" };
        let _ = write!(
            svg,
            "<path fill=\"#000\" visibility=\"{visibility}\" d=\"{}\">",
            svg_path(code)
        );
        if codes.len() > 1 {
            let [start, end] = [number, number + 1].map(|at| at as f64 / codes.len() as f64);
            let _ = write!(
                svg,
                "<animate attributeName=\"visibility\" values=\"hidden;visible;hidden\" \
                 keyTimes=\"0;{start};{end}\" calcMode=\"discrete\" dur=\"{}ms\" \
                 repeatCount=\"indefinite\"/>",
                FRAME_TIME.as_millis() * codes.len() as u128
            );
        }
        svg.push_str("</path>\n");
    }
    svg + "</svg>\n"
}

/// An SVG path with a rectangle for each run of dark modules.
fn svg_path(code: &Code) -> String {
    let mut path = String::new();
    for y in 0..code.side() {
        let columns: Vec<_> = (0..code.side()).filter(|&x| code.is_dark(x, y)).collect();
        for run in columns.chunk_by(|a, b| a + 1 == *b) {
            let _ = write!(path, "M{} {y}h{length}v1h-{length}z", run[0], length = run.len());
        }
    }
    path
}

/// Lines of half-block characters, two modules to a character. With `in_colour` they are black on
/// white whatever the terminal's theme.
pub fn blocks(code: &Code, in_colour: bool) -> String {
    let (start, end) = if in_colour { ("\x1b[38;5;16;48;5;231m", "\x1b[0m\n") } else { ("", "\n") };
    let mut text = String::new();
    for y in (0..code.side()).step_by(2) {
        let halves = |x| usize::from(code.is_dark(x, y)) + 2 * usize::from(code.is_dark(x, y + 1));
        text.push_str(start);
        text.extend((0..code.side()).map(|x| [' ', '▀', '▄', '█'][halves(x)]));
        text.push_str(end);
    }
    text
}
