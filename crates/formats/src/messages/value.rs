//! What can be wrong with one number, date or cell.

message::messages! {
    /// Why a text is no date.
    pub(crate) enum DateMessage<'a> {
        NotADate { text: &'a str as Quoted }
            en: "{text} is not a date; write it as 2024-12-31 or 31/12/2024",
            fr: "{text} n’est pas une date ; écrivez-la sous la forme 2024-12-31 ou 31/12/2024";
        DateYearOfTwoDigits { text: &'a str as Quoted }
            en: "{text} has a year of two digits, which could be in either century; write it with four",
            fr: "{text} a une année à deux chiffres, dont le siècle est incertain ; écrivez-la avec quatre";
        DateMonthFirst { text: &'a str as Quoted }
            en: "{text} has its month first; write the day first, or use the form 2024-12-31",
            fr: "{text} commence par le mois ; écrivez le jour d’abord, ou sous la forme 2024-12-31";
        DateNotInCalendar { text: &'a str as Quoted }
            en: "{text} is not a day of the calendar",
            fr: "{text} n’est pas un jour du calendrier";
    }
}
