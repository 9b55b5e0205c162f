//! A teacher's own words in a link, and the keys that say what an embed hides and offers.

use fastrand::Rng;
use mas_core::Settings;

fn opened(link: &str) -> Settings {
    let opened = Settings::from_link(link).unwrap();
    assert_eq!(opened.warnings, [], "{link}");
    opened.settings
}

fn percent_encoded(text: &str) -> String {
    text.bytes().map(|byte| format!("%{byte:02X}")).collect()
}

#[test]
fn any_text_survives_a_link_and_what_mail_does_to_it() {
    let pieces: Vec<&str> =
        "? & # % %41 %2520 &amp; &n=50 ?utm_source=a ; = + ( ) [ ] ]( < > \" ' . , \\& \\u0026 \
         $\\frac{a}{b}$ none λ 波 👩\u{200d}🏫 a\nb a\tb lesson.ask= http://a.b/c"
            .split(' ')
            .chain([" a "])
            .collect();
    let mut random = Rng::with_seed(5);
    for _ in 0..150 {
        let mut text =
            || (0..random.usize(1..7)).map(|_| *random.choice(&pieces).unwrap()).collect::<String>();
        let (title, answer) = (text(), text());
        let settings = opened("n=30").with("lesson.title", &title).unwrap();
        let settings = settings.with("lesson.answer", &answer).unwrap();
        assert_eq!([settings.lesson_title(), settings.lesson_answer()], [title.trim(), answer.trim()]);

        let keys = settings.link();
        let url = format!("https://example.org/#{keys}");
        for link in [
            keys.clone(),
            format!("https://example.org/?{keys}"),
            format!("<{url}>."),
            format!("({url})"),
            format!("[{url}]({url})"),
            format!("{url}&utm_source=mail"),
            format!("{url}?fbclid=1"),
            url.replace('&', "&amp;amp;"),
            url.replace('&', "\\u0026"),
            percent_encoded(&url),
            format!("https://example.org/#{}", percent_encoded(&keys)),
        ] {
            assert_eq!(opened(&link), settings, "{link}");
        }
    }
}

#[test]
fn text_that_is_typed_into_a_link_is_not_mended() {
    for text in ["Why?", "Q & A; (b) #2!", "Is $a+b<1$?\nSay 50% or so.", "$u &= 1$", "None", "&lt;b&gt;"] {
        for link in [format!("lesson.ask={text}&n=30"), format!("#n=30&Lesson.Ask={text}")] {
            let settings = opened(&link);
            assert_eq!((settings.lesson_question().as_str(), settings.cells()), (text, 30), "{link}");
        }
    }
    assert_eq!(opened("lesson.text=%2541%0D%0Ab").lesson_text(), "%41\nb");
    assert_eq!(opened("lesson=off&lesson.title=A").link(), "v=1&lesson=off&lesson.title=A");
}

#[test]
fn a_link_can_take_away_a_built_in_lesson() {
    let built_in = opened("lesson.title=A");
    let link = Settings::default().link_over(&built_in);
    assert_eq!(built_in.overlaid(&link).unwrap().settings, Settings::default());
}

#[test]
fn a_lesson_is_taken_only_if_its_link_will_open() {
    let mut settings = opened("").with("lesson.text", "я".repeat(1000)).unwrap();
    let refusal = settings.set("lesson.answer", "я".repeat(200)).unwrap_err().message;
    assert!(refusal.starts_with("Answer cannot be used: the lesson is too long for a link"), "{refusal}");
    settings.set("lesson.answer", "a".repeat(1000)).unwrap();
    assert_eq!(opened(&format!("https://example.org/lab/#{}", settings.link())), settings);

    let unencoded = Settings::from_link(&format!("n=30&lesson.text={}", "я".repeat(2000))).unwrap();
    assert_eq!((unencoded.settings.link().as_str(), unencoded.warnings.len()), ("v=1&n=30", 1));
    assert!(settings.set("lesson.title", "a\0b").unwrap_err().message.contains("U+0000"));
}

#[test]
fn the_lists_take_only_names_that_mean_something() {
    let settings = opened("hide=Reference,uniform.1 adaptive.2;verdict&controls=N;scheme.2&times=0.2;0.1");
    assert_eq!(settings.hidden(), ["exact", "uniform", "adaptive.2", "verdict"]);
    assert_eq!(settings.controls(), ["n", "scheme.2"]);
    assert_eq!(settings.earlier_times(), [0.1, 0.2]);
    for link in
        ["hide=exakt", "hide=uniform.7", "controls=cells", "controls=ui", "times=0.4", "lesson.titel=a"]
    {
        assert_eq!(Settings::from_link(link).unwrap().warnings.len(), 1, "{link}");
    }
}
