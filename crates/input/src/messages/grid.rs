//! What is said of a closing inside the accounting year.

use chrono::NaiveDate;

message::messages! {
    /// An input that does not fit the calendar, or what the calendar does to one.
    pub(crate) enum GridMessage {
        ScenariosOfAnotherDate { given: f64, wanted: f64 }
            en: "the first period of this set lasts {given} years, and that of the run {wanted}; generate the set \
                 for this valuation date, or move it with `rebase: true`",
            fr: "la première période de ce jeu dure {given} an, et celle du calcul {wanted} ; générez le jeu à cette \
                 date d’arrêté, ou déplacez-le avec `rebase: true`";
        ScenariosMovedOntoGrid { given: f64, wanted: f64 }
            en: "the set was moved onto the points of the run; its first period, of {wanted} years, keeps the \
                 volatility of {given}",
            fr: "le jeu a été déplacé sur les dates du calcul ; sa première période, de {wanted} an, garde la \
                 volatilité de {given} an";
        CalendarWithoutValuationDate
            en: "needs a `valuation_date`, from which the first period runs",
            fr: "exige une `valuation_date`, d’où part la première période";
        YearToDateMissing { date: NaiveDate }
            en: "is required, since {date} lies inside the accounting year; give the year's `financial_income` and \
                 `technical_result` so far",
            fr: "est requis, car le {date} tombe en cours d’exercice ; indiquez les `financial_income` et \
                 `technical_result` de l’exercice à cette date";
        YearToDateWithoutYearEnd
            en: "needs the end of the accounting year; add `calendar: {{year_end: 12-31}}`",
            fr: "exige la date de clôture de l’exercice ; ajoutez `calendar: {{year_end: 12-31}}`";
        YearToDateAtYearEnd { date: NaiveDate }
            en: "is ignored, since {date} is a year-end, whose profits the reserves already hold",
            fr: "est ignoré, car le {date} est une fin d’exercice, dont les bénéfices sont déjà dans les provisions";
        InflationToDateNotGiven { amount: f64 as Amount }
            en: "is not given, so annuities of {amount} aim at the inflation of the rest of the year \
                 alone; give it, or 0 to confirm it",
            fr: "n’est pas renseigné : {amount} de rentes ne visent que l’inflation du reste de \
                 l’exercice ; indiquez-la, ou 0 pour le confirmer",
            magnitude: amount;
        UnitResultToDateNotGiven { units: f64 as Amount }
            en: "is not given, so the first-year result and RoRAC lack this year's margin to date on units of {units}",
            fr: "n’est pas renseigné : il manque au résultat de la première année et au RoRAC la marge déjà acquise \
                 sur {units} d’unités de compte";
        IncomeToDateImplausible { rate: f64 as Percent(1), assets: f64 as Amount }
            en: "is a yield of {rate} a year on book assets of {assets}; check its unit, and that it covers this \
                 year so far",
            fr: "représente un rendement de {rate} par an sur {assets} d’actifs en valeur comptable ; vérifiez son \
                 unité, et qu’il couvre bien l’exercice à cette date",
            magnitude: rate.abs();
        YearlyAnnuitiesPaidAtYearEnd { amount: f64 as Amount }
            en: "annuities of {amount} are paid once a year, so all this year's is still to pay, at the year-end; if \
                 they are paid more often, give `annuity.frequency`",
            fr: "{amount} de rentes sont à terme annuel : tout l’arrérage de l’exercice reste à verser, à la clôture ; \
                 si elles sont fractionnées, indiquez `annuity.frequency`";
    }
}
