//! A label for the next epoch.

use coldseal_protocol::{label::Label, time};

/// The quarter in which `time` falls, like `2027-Q1`, then `2027-Q1.2` and so on.
pub fn label(time: u64, is_used: impl Fn(&str) -> bool) -> Label {
    let date = time::date(time).0;
    let quarter = format!("{}-Q{}", date.year(), (date.month() + 2) / 3);
    let numbered = (2u64..).map(|number| format!("{quarter}.{number}"));
    let unused = [quarter.clone()].into_iter().chain(numbered).find(|label| !is_used(label));
    unused.and_then(|label| label.parse().ok()).expect("some number is unused, and makes a label")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quarter_is_numbered_once_it_is_used() {
        let suggest =
            |date, used: &[&str]| label(time::parse(date).unwrap(), |l| used.contains(&l));
        assert_eq!(suggest("2027-03-31", &[]).as_str(), "2027-Q1");
        assert_eq!(suggest("2027-04-01", &["2027-Q1"]).as_str(), "2027-Q2");
        assert_eq!(suggest("2027-12-31", &["2027-Q4", "2027-Q4.2"]).as_str(), "2027-Q4.3");
    }
}
