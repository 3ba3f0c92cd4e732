//! The code of a currency.

use basis::Checks;

use crate::messages::Setting;

/// Requires three capital letters.
pub(super) fn check_currency(checks: &mut Checks, key: &str, code: &str) {
    if code.len() != 3 || !code.bytes().all(|letter| letter.is_ascii_uppercase()) {
        checks.error(key, Setting::UnknownReportingCurrency { code });
    }
}
