//! libFuzzer's entry point. `PARSER` chooses the check.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| match std::env::var("PARSER").as_deref() {
    Ok("formula") => mas_fuzz::check_formula(text),
    Ok("numbers") => mas_fuzz::check_numbers(text),
    _ => mas_fuzz::check_link(text),
});
