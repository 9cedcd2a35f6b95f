use coldseal_protocol::testing::seeded;
use image::{Luma, imageops};
use proptest::prelude::*;

use super::{
    geometry::point,
    hint::Hint,
    placement::{Placement, level_for},
    triple::Triple,
    *,
};
use crate::code::Code;

const TEXT: &str = "UR:COLDSEAL-REQUEST/OXAEADADIHIHJOJLIAISAXIOEYDYEYECDPGYEHAACYIOJYLPLAVSCEHNMY";

/// The conditions of a simulated photo of a code on a screen.
#[derive(Debug, Clone, Copy)]
struct Shot {
    /// Pixels per module.
    module: f32,
    degrees: f32,
    /// How much further away one side is.
    tilt: f32,
    /// The lens's barrel distortion.
    barrel: f32,
    /// The page is wrapped round a bottle, and turns by this many radians across the code.
    wrap: f32,
    /// The standard deviation of the Gaussian blur, in modules.
    blur: f32,
    /// The brightness of white, where 1 saturates the sensor.
    exposure: f32,
}

const PLAIN: Shot =
    Shot { module: 4.0, degrees: 0.0, tilt: 0.0, barrel: 0.0, wrap: 0.0, blur: 0.1, exposure: 0.8 };

impl Shot {
    fn photograph(self, data: &[u8]) -> GrayImage {
        let code = Code::new(data).unwrap();
        let side = code.side() as f32;
        let (sin, cos) = self.degrees.to_radians().sin_cos();
        let size = (1.6 * side * self.module) as u32;
        let light = |x: u32, y: u32| {
            let [x, y] = [x, y].map(|at| (at as f32 - size as f32 / 2.0) / (side * self.module));
            let zoom = (1.0 + self.barrel * (x * x + y * y)) / (1.0 + self.tilt * x);
            let turn = (x * self.wrap).clamp(-1.0, 1.0).asin();
            let (x, y) = if self.wrap > 0.0 {
                (turn / self.wrap, y + 0.3 * (1.0 - turn.cos()) / self.wrap)
            } else {
                (x, y)
            };
            let [u, v] = [x * cos - y * sin, x * sin + y * cos].map(|at| (at * zoom + 0.5) * side);
            Luma([if code.is_dark(u as usize, v as usize) { 0.02f32 } else { 1.0 }])
        };
        let soft = imageops::blur(
            &image::ImageBuffer::from_fn(size, size, light),
            self.blur * self.module,
        );
        GrayImage::from_fn(size, size, |x, y| {
            [(255.0 * (soft[(x, y)][0] * self.exposure).sqrt()) as u8].into()
        })
    }
}

fn read_texts(picture: &GrayImage) -> Vec<String> {
    read(picture).iter().map(|payload| payload.text.to_string()).collect()
}

/// A pixel-perfect picture of a code, with `border` modules of quiet zone.
fn screenshot(data: &[u8], module: u32, border: u32) -> GrayImage {
    let code = Code::new(data).unwrap();
    let size = (code.side() as u32 - 8 + 2 * border) * module;
    let skipped = 4 - border;
    let is_dark =
        |x, y| code.is_dark((x / module + skipped) as usize, (y / module + skipped) as usize);
    GrayImage::from_fn(size, size, |x, y| [if is_dark(x, y) { 0 } else { 255 }].into())
}

#[test]
fn screenshots_read_at_any_scale_mirrored_inverted_and_cropped() {
    for (module, border) in [(1, 4), (1, 0), (2, 0), (3, 1), (7, 0), (40, 4)] {
        for text in ["1", TEXT] {
            let mut picture = screenshot(text.as_bytes(), module, border);
            assert_eq!(read_texts(&picture), [text], "{module} {border}");
            imageops::flip_horizontal_in_place(&mut picture);
            imageops::invert(&mut picture);
            assert_eq!(read_texts(&picture), [text], "{module} {border}");
        }
    }
}

#[test]
fn every_version_reads() {
    for version in 1..=40 {
        let code = Code::of_version(b"0", version).unwrap();
        let size = 2 * code.side() as u32;
        let pixel =
            |x, y| [if code.is_dark(x as usize / 2, y as usize / 2) { 0 } else { 255 }].into();
        assert_eq!(read_texts(&GrayImage::from_fn(size, size, pixel)), ["0"], "{version}");
    }
}

#[test]
fn blur_and_bending_that_need_the_model_are_read() {
    let long = TEXT.repeat(5);
    for shot in [
        Shot { blur: 0.62, ..PLAIN },
        Shot { barrel: 0.25, ..PLAIN },
        Shot { blur: 0.3, exposure: 2.2, ..PLAIN },
    ] {
        assert_eq!(read_texts(&shot.photograph(long.as_bytes())), [long.as_str()], "{shot:?}");
    }
}

#[test]
fn every_code_on_a_sheet_is_read() {
    let mut sheet = GrayImage::from_pixel(1300, 800, [255].into());
    let mut wanted: Vec<_> = (0..24).map(|number| format!("CODE {number:02}")).collect();
    for (text, number) in wanted.iter().zip(0..) {
        imageops::replace(
            &mut sheet,
            &screenshot(text.as_bytes(), 4, 2),
            110 * (number % 4),
            110 * (number / 4),
        );
    }
    wanted.push(TEXT.into());
    imageops::replace(
        &mut sheet,
        &Shot { module: 10.0, blur: 0.4, ..PLAIN }.photograph(TEXT.as_bytes()),
        500,
        0,
    );
    let mut found = read_texts(&sheet);
    found.sort();
    assert_eq!(found, wanted);
}

#[test]
fn a_code_round_a_bottle_or_at_a_steep_angle_is_read() {
    for degrees in [0.0, 35.0, 90.0, 200.0] {
        let shot = Shot { module: 7.0, degrees, ..PLAIN };
        for shot in [Shot { wrap: 1.7, ..shot }, Shot { tilt: 0.8, ..shot }] {
            assert_eq!(read_texts(&shot.photograph(TEXT.as_bytes())), [TEXT], "{shot:?}");
        }
    }
}

#[test]
fn any_one_or_two_finders_may_be_under_a_thumb() {
    let whole = screenshot(TEXT.as_bytes(), 5, 4);
    let thumb = GrayImage::from_pixel(45, 45, [120].into());
    let far = i64::from(whole.width()) - 55;
    let corners = [(10, 10), (far, 10), (10, far)];
    for hidden in [&[0][..], &[1], &[2], &[0, 1], &[0, 2], &[1, 2]] {
        let mut picture = whole.clone();
        for &(x, y) in hidden.iter().map(|&corner| &corners[corner]) {
            imageops::replace(&mut picture, &thumb, x, y);
        }
        assert_eq!(read_texts(&picture), [TEXT], "{hidden:?}");
    }
}

#[test]
fn a_frame_has_time_to_deblur_a_very_dense_code() {
    let long = TEXT.repeat(42);
    let frame = Shot { blur: 0.55, ..PLAIN }.photograph(long.as_bytes());
    let read = Scanner::default().look(&frame).payloads;
    assert!(read.iter().map(|payload| payload.text.as_str()).eq([long.as_str()]));
}

#[test]
fn a_code_with_a_logo_is_read_at_first_sight_and_soon_after_a_failure() {
    let code = qrcode::QrCode::with_error_correction_level(TEXT, qrcode::EcLevel::H).unwrap();
    let side = code.width() as u32;
    let colours = code.to_colors();
    let is_under_logo = |at: u32| at.abs_diff(side / 2) < side * 22 / 100;
    for (logo, blur) in [0, 128, 255].into_iter().flat_map(|logo| [(logo, 0.5), (logo, 2.0)]) {
        let sharp = GrayImage::from_fn(5 * (side + 8), 5 * (side + 8), |x, y| {
            let [x, y] = [x, y].map(|at| (at / 5).wrapping_sub(4));
            let module = (x.max(y) < side).then(|| colours[(y * side + x) as usize].select(0, 255));
            [if is_under_logo(x) && is_under_logo(y) { logo } else { module.unwrap_or(255) }].into()
        });
        let picture = imageops::blur(&sharp, blur);
        assert_eq!(read_texts(&picture), [TEXT], "{logo} {blur}");
        let mut scanner = Scanner::default();
        assert_eq!(scanner.look(&picture).payloads.len(), 1, "{logo} {blur}");
        assert!(scanner.look(&imageops::blur(&sharp, 4.0)).payloads.is_empty());
        assert!((0..7).any(|_| scanner.look(&picture).payloads.len() == 1), "{logo} {blur}");
    }
}

#[test]
fn dozens_of_codes_whose_finders_show_at_different_sizes_are_all_read_live_too() {
    let mut sheet = GrayImage::from_pixel(1700, 1300, [228].into());
    let mut wanted = Vec::new();
    for number in 0..48 {
        wanted.push(format!("{number:02}{TEXT}"));
        let code = Shot { module: 4.1, blur: 0.25, ..PLAIN }.photograph(wanted[number].as_bytes());
        let middle =
            imageops::crop_imm(&code, code.width() / 2 - 95, code.width() / 2 - 95, 190, 190);
        imageops::replace(
            &mut sheet,
            &*middle,
            203 * (number % 8) as i64,
            205 * (number / 8) as i64,
        );
    }
    for payloads in [read(&sheet), Scanner::default().look(&sheet).payloads] {
        let mut found: Vec<_> = payloads.iter().map(|payload| payload.text.as_str()).collect();
        found.sort();
        assert_eq!(found, wanted);
    }
}

#[test]
fn a_dense_codes_far_corner_is_found_when_its_finders_sizes_mislead() {
    let picture = imageops::blur(&screenshot(TEXT.repeat(38).as_bytes(), 4, 4), 1.2);
    let pyramid = Pyramid::new(&picture);
    let side = picture.width() as usize / 4 - 8;
    let (near, far) = (30.0, picture.width() as f32 - 30.0);
    for step in -12..=12_i8 {
        let triple = Triple {
            centres: [point(near, near), point(far, near), point(near, far)],
            depths: point(1.0 + 0.001 * f32::from(step), 1.0),
            side: side as f32,
            module: 4.0,
            is_inverted: false,
            misfit: 0.0,
        };
        let level = level_for(&pyramid, &triple);
        let mut budget = Budget::for_still(&picture);
        let corner =
            Placement::search(&level, &triple, side, &mut budget).homography.corners(3.5)[3];
        assert!((corner - point(far, far)).length() < 1.0, "{step}: {corner:?}");
    }
}

#[test]
fn a_code_that_has_moved_a_little_is_read_with_no_search_for_its_finders() {
    let code = Shot { degrees: 20.0, blur: 0.3, ..PLAIN }.photograph(TEXT.as_bytes());
    let frame = |x: i64, y: i64| {
        let mut frame = GrayImage::from_pixel(500, 500, [228].into());
        imageops::replace(&mut frame, &code, 100 + x, 100 + y);
        frame
    };
    let first = frame(0, 0);
    let pyramid = Pyramid::new(&first);
    let mut search = Search::new(&pyramid, Budget::for_frame(&first));
    Pass::cheap(&first).for_each(|pass| search.run(pass));
    let last = search.first_clear.unwrap();
    for (x, y, is_near) in [(0, 0, true), (7, -11, true), (-13, 2, true), (60, 45, false)] {
        let next = frame(x, y);
        let pyramid = Pyramid::new(&next);
        let mut search = Search::new(&pyramid, Budget::for_frame(&next));
        search.track(last);
        assert!(search.found.iter().map(|one| one.0.text.as_str()).eq(is_near.then_some(TEXT)));
        assert_eq!(search.first_clear.is_some_and(|now| track::is_near(&last, &now)), is_near);
    }
}

#[test]
fn a_code_that_needs_the_costly_methods_gets_them_soon_and_then_in_every_frame() {
    let long = TEXT.repeat(3);
    for barrel in [0.15, 0.2, 0.25, 0.3] {
        let bent = Shot { barrel, module: 5.0, ..PLAIN }.photograph(long.as_bytes());
        let mut scanner = Scanner::default();
        let mut covered = bent.clone();
        let middle = i64::from(bent.width()) / 2 - 60;
        imageops::replace(&mut covered, &GrayImage::new(120, 120), middle, middle);
        assert!(scanner.look(&covered).payloads.is_empty());
        let mut reads = || scanner.look(&bent).payloads.iter().any(|one| *one.text == long);
        assert!((0..7).any(|_| reads()) && (0..8).all(|_| reads()), "{barrel}");
    }
}

/// Frames of one code, each too grainy to be read alone.
fn noisy_frames(text: &str, seed: u64) -> impl Iterator<Item = GrayImage> {
    let clean = Shot { blur: 0.5, exposure: 0.5, ..PLAIN }.photograph(text.as_bytes());
    let mut state = seed;
    let mut grain = move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 56) as f32 - (state >> 48 & 255) as f32
    };
    std::iter::repeat_with(move || {
        GrayImage::from_fn(clean.width(), clean.height(), |x, y| {
            [(f32::from(clean[(x, y)][0]) + 0.35 * grain()) as u8].into()
        })
    })
}

#[test]
fn noisy_frames_combine_to_read_a_code_but_never_one_that_has_left_the_view() {
    let [first, second] = [TEXT.repeat(4), TEXT.chars().rev().collect::<String>().repeat(4)];
    assert!(noisy_frames(&first, 1).take(15).all(|frame| read_texts(&frame).is_empty()));
    let mut scanner = Scanner::default();
    for (text, seed) in [(&first, 1), (&second, 2)] {
        let read: Vec<_> = noisy_frames(text, seed)
            .take(15)
            .flat_map(|frame| scanner.look(&frame).payloads)
            .collect();
        assert!(!read.is_empty() && read.iter().all(|payload| *payload.text == *text));
    }
}

#[test]
fn a_code_beside_one_that_never_reads_is_not_overlooked() {
    let mut frame = GrayImage::from_pixel(1280, 720, [228].into());
    let mut torn = Shot { blur: 0.3, ..PLAIN }.photograph(TEXT.repeat(3).as_bytes());
    let middle = i64::from(torn.width()) / 2 - 40;
    imageops::replace(&mut torn, &GrayImage::new(80, 80), middle, middle);
    imageops::replace(&mut frame, &torn, 0, 0);
    let mut scanner = Scanner::default();
    assert!((0..3).all(|_| scanner.look(&frame).payloads.is_empty()));
    imageops::replace(&mut frame, &screenshot(b"1", 8, 4), 600, 100);
    assert!((0..3).any(|_| scanner.look(&frame).payloads.len() == 1));
}

#[test]
fn two_blurred_codes_side_by_side_are_both_read_again_and_again() {
    let texts = [TEXT.repeat(2), TEXT.chars().rev().collect::<String>().repeat(2)];
    let mut frame = GrayImage::from_pixel(1280, 720, [228].into());
    for (text, x) in texts.iter().zip([0, 600]) {
        imageops::replace(
            &mut frame,
            &Shot { blur: 0.6, ..PLAIN }.photograph(text.as_bytes()),
            x,
            0,
        );
    }
    let mut scanner = Scanner::default();
    for _ in 0..4 {
        let read: Vec<_> = (0..3).flat_map(|_| scanner.look(&frame).payloads).collect();
        assert!(texts.iter().all(|text| read.iter().any(|payload| *payload.text == *text)));
    }
}

#[test]
fn a_flood_of_finders_stops_at_the_budget() {
    let finder = imageops::crop_imm(&screenshot(b"1", 3, 1), 0, 0, 27, 27).to_image();
    let flood = GrayImage::from_fn(1280, 720, |x, y| finder[(x % 27, y % 27)]);
    let pyramid = Pyramid::new(&flood);
    let mut search = Search::new(&pyramid, Budget::for_frame(&flood));
    search.budget.left = 1_000_000;
    Pass::cheap(&flood).for_each(|pass| search.run(pass));
    assert!(search.found.is_empty() && (1..150).contains(&search.finders.all.len()));
}

#[test]
fn a_busy_background_above_a_code_does_not_hide_it() {
    for cell in 1..=3 {
        let mut frame = GrayImage::from_fn(640, 480, |x, y| {
            let noise = (x / cell).wrapping_mul(0x9e37_79b9) ^ (y / cell).wrapping_mul(0x85eb_ca6b);
            [if y < 350 && noise.wrapping_mul(0xc2b2_ae35) >> 31 == 1 { 0 } else { 255 }].into()
        });
        imageops::replace(&mut frame, &screenshot(TEXT.as_bytes(), 2, 4), 301, 371);
        assert_eq!(Scanner::default().look(&frame).payloads.len(), 1, "{cell}");
    }
}

#[test]
fn a_bent_code_that_is_too_much_for_one_frame_is_read_from_the_seventh_on() {
    let mut first_reads = Vec::new();
    for (length, wrap) in [6, 9, 16].into_iter().flat_map(|length| [(length, 0.5), (length, 0.8)]) {
        let frame = Shot { module: 5.0, wrap, ..PLAIN }.photograph(TEXT.repeat(length).as_bytes());
        let mut scanner = Scanner::default();
        let reads: Vec<_> = (0..14).map(|_| scanner.look(&frame).payloads.len() == 1).collect();
        assert!(reads.is_sorted() && reads[6], "{length} {wrap} {reads:?}");
        first_reads.push(reads[0]);
    }
    assert!(first_reads.contains(&false));
}

#[test]
fn the_live_scanner_comes_round_to_the_pass_that_works_and_keeps_it() {
    let frame = Shot { blur: 0.3, exposure: 0.001, ..PLAIN }.photograph(TEXT.as_bytes());
    let mut scanner = Scanner::default();
    assert!((0..8).any(|_| !scanner.look(&frame).payloads.is_empty()));
    assert!((0..8).all(|_| *scanner.look(&frame).payloads[0].text == TEXT));
}

#[test]
fn a_hint_names_what_is_wrong() {
    let long = TEXT.repeat(5);
    let with_margin = |picture: GrayImage| {
        let mut frame = GrayImage::from_pixel(640, 480, [90].into());
        imageops::replace(&mut frame, &picture, 20, 0);
        frame
    };
    for (frame, hint) in [
        (Shot { exposure: 40.0, blur: 0.4, ..PLAIN }.photograph(long.as_bytes()), Hint::TooBright),
        (Shot { exposure: 6.0, blur: 0.35, ..PLAIN }.photograph(long.as_bytes()), Hint::TooBright),
        (Shot { exposure: 0.000_02, ..PLAIN }.photograph(long.as_bytes()), Hint::TooDark),
        (Shot { blur: 1.5, ..PLAIN }.photograph(long.as_bytes()), Hint::Blurred),
        (
            with_margin(
                Shot { module: 1.7, blur: 0.62, degrees: 20.0, ..PLAIN }
                    .photograph(long.as_bytes()),
            ),
            Hint::TooSmall,
        ),
        (with_margin(GrayImage::new(200, 200)), Hint::NoCode),
    ] {
        let mut scanner = Scanner::default();
        let hints: Vec<_> = (0..60).map(|_| scanner.look(&frame).hint).collect();
        assert_eq!(hints[..11], [None; 11]);
        assert_eq!(hints[11..], [Some(hint); 49], "{:?}", frame.dimensions());
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_bytes_come_back_from_any_angle(
        data in proptest::collection::vec(any::<u8>(), 1..200),
        module in 3.0..7f32,
        degrees in 0.0..360f32,
        tilt in -0.3..0.3f32,
        blur in 0.1..0.4f32,
    ) {
        let found = read(&Shot { module, degrees, tilt, blur, ..PLAIN }.photograph(&data));
        prop_assert_eq!(found.iter().map(|payload| &*payload.bytes).collect::<Vec<_>>(), [&data]);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_size_or_content_causes_a_panic_or_a_false_read(
        width in prop_oneof![0..30u32, 0..200u32],
        height in prop_oneof![0..30u32, 0..200u32],
        (left, top, noise) in (0..60u32, 0..60u32, any::<u32>()),
    ) {
        let code = screenshot(b"1", 1 + noise % 4, 0);
        let picture = GrayImage::from_fn(width, height, |x, y| {
            let grain = (x.wrapping_mul(noise) ^ y.wrapping_mul(!noise)).wrapping_mul(0x9e37_79b9) >> 24;
            let darkness = code[((x + left) % code.width(), (y + top) % code.height())][0];
            [if grain < noise % 64 { !darkness } else { darkness }].into()
        });
        let mut scanner = Scanner::default();
        prop_assert_eq!(scanner.look(&screenshot(b"1", 2 + noise % 9, 4)).payloads.len(), 1);
        let live = scanner.look(&picture).payloads;
        prop_assert!(read(&picture).iter().chain(&live).all(|payload| *payload.text == "1"));
    }
}
