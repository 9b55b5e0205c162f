//! What the phase plane says, against the textbooks and against the runs.

mod reading;

use mas_session::{Finding, page};
use reading::settled;

fn findings(link: &str) -> Vec<Finding> {
    page::findings(&settled(&format!("tab=phase&scheme=godunov&mesh=uniform&n=40&{link}")).session)
}

fn text(link: &str) -> String {
    let statement = |finding| if let Finding::Statement(said) = finding { Some(said.text) } else { None };
    findings(link).into_iter().filter_map(statement).collect::<Vec<_>>().join(" ")
}

#[test]
fn it_names_the_waves_and_the_middle_state() {
    // Toro, table 4.3.
    assert_eq!(
        text("eq=euler"),
        "From left to right, the waves are a fan, a contact and a shock. The curves cross at the middle state, \
         v = 0.9275 and p = 0.3031. There ρ = 0.4263 to the left of the contact, and 0.2656 to its right."
    );
    for (link, words) in [
        // Between two fans √h falls by half of each side's speed.
        (
            "eq=shallow-water&hl=1&vl=-1&vr=1",
            "two fans. The curves cross at the middle state, h = 0.25 and v = 0.",
        ),
        ("eq=shallow-water&hl=1.000002", "h = 1.000001 and"),
        (
            "eq=acoustics&pl=3&pr=1&bulk=4",
            "two jumps. The curves cross at the middle state, p = 2 and v = 0.5.",
        ),
        ("eq=euler&pr=1", "The only wave is a contact."),
        ("eq=shallow-water&hr=0", "The only wave is a fan. It runs out into a dry bed"),
        ("eq=euler&vl=-9&vr=9&tend=0.02", "do not cross, and a vacuum opens"),
        ("eq=shallow-water&hl=1", "No wave arises"),
        ("eq=shallow-water&bc=wall&tend=1", "meets a wall"),
        ("eq=acoustics&bc=wall&tend=1", "meets a wall"),
        ("eq=shallow-water&vl=9&vr=9", "the runs are not measured"),
    ] {
        assert!(text(link).contains(words), "{link}: {}", text(link));
    }
}

#[test]
fn where_there_are_no_curves_one_sentence_says_why() {
    for (link, words) in [
        ("eq=burgers", "is for systems"),
        ("eq=shallow-water&h0=2+sin(x)", "one jump between two constant states"),
        ("eq=euler&bc=periodic", "periodic ends"),
        ("eq=euler&bc=wall&vl=0.1", "a flow at a wall"),
        ("eq=shallow-water&bed=x/10", "with no bed"),
        ("eq=acoustics&density=x<0.7?1:4", "the same at every x"),
        ("eq=system&vars=u,v&flux.u=v&flux.v=u&u0.u=x<0.5", "a typed system"),
        ("eq=euler&hide=exact", "is hidden"),
    ] {
        let [Finding::Statement(said)] = &findings(link)[..] else { panic!("{link}") };
        assert!(said.text.contains(words) && !said.text.contains(". "), "{link}: {}", said.text);
    }
}

#[test]
fn the_table_has_each_runs_distance_from_the_middle_state() {
    let link = "tab=phase&eq=shallow-water&hl=1&vl=-1&vr=1&scheme=godunov&mesh=uniform&update=conservative\
                &n=100&tend=0.4&scheme.2=ftcs&cfl.2=2";
    let page = settled(link);
    let [_, Finding::Table { csv, table, .. }] = &page::findings(&page.session)[..] else { panic!() };
    let depth_error: f64 = csv.lines().nth(1).unwrap().rsplit(',').nth(1).unwrap().parse().unwrap();

    // The plateau of depth ¼ spreads at the speed ½ both ways, so its middle half is these twenty cells.
    let mean = page.session.runs[0].head.state().u()[40..60].iter().sum::<f64>() / 20.0;
    assert!(depth_error.abs() > 1e-3 && (depth_error - (mean - 0.25)).abs() < 1e-4, "{depth_error}, {mean}");
    assert!(table.rows[1][0].ends_with("(stopped)") && table.rows[1][1..] == ["–", "–"], "{table:?}");
}
