#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| coldseal::fuzz::paper(input));
