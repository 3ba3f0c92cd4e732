//! What can be wrong with a row of the model point file or of the asset file.

use chrono::NaiveDate;

message::messages! {
    /// A fault or a doubt in a model point or a holding.
    pub(crate) enum RowMessage<'a> {
        FundColumnIgnored
            en: "is ignored, as the run file has no `funds`: all rows are in one fund",
            fr: "est ignorée, car le fichier de calcul n’a pas de `funds` : toutes les lignes sont dans un seul fonds";
        YearsDisagreeWithDate { given: f64, column: &'a str, dated: f64 }
            en: "{given} is used, but `{column}` gives {dated}; check that the file is at the valuation date",
            fr: "{given} est retenu, mais `{column}` donne {dated} ; vérifiez que le fichier est à la date \
                 d’évaluation",
            magnitude: (dated - given).abs();
        DateAfterValuation { written: &'a str, date: NaiveDate }
            en: "{written} is after the valuation date, {date}",
            fr: "{written} est postérieur à la date d’évaluation, le {date}";
        SeniorityAboveAge { seniority: f64, age: f64 }
            en: "{seniority} years is more than the age, {age}; if it is in months, divide it by 12",
            fr: "{seniority} ans dépasse l’âge, {age} ; s’il s’agit de mois, divisez par 12",
            magnitude: seniority - age;
        ProphetSexMayBeFemale
            en: "1 is read as a man, but is usually a woman in Prophet's files; say which it is, as in \
                 `codes: {{sex: {{0: M, 1: F}}}}`",
            fr: "1 est lu comme un homme, mais désigne d’ordinaire une femme dans les fichiers de Prophet ; \
                 précisez-le, par exemple `codes: {{sex: {{0: M, 1: F}}}}`";
        ContractWithoutSavings
            en: "has no value, so this contract in force is read with no savings; give them, or write 0",
            fr: "est vide, et ce contrat en cours est lu sans épargne ; indiquez-la, ou écrivez 0";
        EmptyBondLeftOut
            en: "is a bond with no value and no nominal, and is left out",
            fr: "est une obligation sans valeur ni nominal, et est écartée";
        StateBondInForeignCurrency { value: f64 as Amount, currency: &'a str }
            en: "a bond of {value} in {currency} is charged as a company's: a state has lighter charges only in its \
                 own currency (Article 180); write `corporate`, or `other_state` for a state outside the EEA in its \
                 own currency, or `supranational`",
            fr: "une obligation de {value} en {currency} est choquée comme celle d’une entreprise : un État n’a de \
                 chocs allégés que dans sa propre monnaie (article 180) ; écrivez `corporate`, ou `other_state` pour \
                 un État hors EEE dans sa monnaie, ou `supranational`",
            magnitude: value;
        StateBondOutsideEea { value: f64 as Amount }
            en: "a bond of {value} is charged as that of a state outside the EEA, which is not exempt (Article 180); \
                 write `other_state`",
            fr: "une obligation de {value} est choquée comme celle d’un État hors EEE, qui n’est pas exempté (article \
                 180) ; écrivez `other_state`",
            magnitude: value;
        ExemptBondRatedLow { value: f64 as Amount }
            en: "a bond of {value} rated below BBB is exempt as an EEA state's in its own currency; check that it is \
                 one, and name that state as its `issuer`",
            fr: "une obligation de {value} notée sous BBB est exemptée comme celle d’un État de l’EEE dans sa \
                 monnaie ; vérifiez-le, et nommez cet État dans `issuer`",
            magnitude: value;
        BondPriceFarFromPar { price: f64 as Decimal(4) }
            en: "the market value is {price} times the nominal; both should be for the whole line, in one unit",
            fr: "la valeur de marché vaut {price} fois le nominal ; les deux doivent porter sur toute la ligne, dans \
                 la même unité",
            magnitude: price.max(1.0 / price);
        BondWithNoYearsLeft { years: f64 }
            en: "the bond has matured ({years} years left); remove it, or move what it repaid to cash",
            fr: "l’obligation est échue (durée résiduelle de {years} ans) ; supprimez-la, ou portez son remboursement \
                 en trésorerie";
        BondMaturedByValuation { day: NaiveDate }
            en: "the bond has matured (on {day}, by the valuation date); remove it, or move what it repaid to cash",
            fr: "l’obligation est échue (le {day}, au plus tard à la date d’évaluation) ; supprimez-la, ou portez son \
                 remboursement en trésorerie";
        MaturityIsCalendarYear { year: f64 }
            en: "{year} looks like a calendar year; give a date, or the years left",
            fr: "{year} ressemble à une année civile ; donnez une date, ou la durée résiduelle";
        BondMaturityAboveLimit { years: u32, limit: u32 }
            en: "{years} years is above the limit of {limit}; give years, or a date",
            fr: "{years} ans dépasse la limite de {limit} ; donnez des années, ou une date";
        AssetAmountAboveLimit { amount: f64, limit: f64 }
            en: "{amount} is not a usable amount; the limit is {limit}",
            fr: "{amount} n’est pas un montant utilisable ; la limite est {limit}";
        BondAmountZero
            en: "is 0, but a bond needs an amount above 0; give one, or remove the line",
            fr: "vaut 0, alors que le montant d’une obligation doit être positif ; donnez-en un, ou supprimez la \
                 ligne";
        AssetAmountNegative { amount: f64 }
            en: "{amount} is negative; only cash and derivatives may be",
            fr: "{amount} est négatif ; seuls la trésorerie et les dérivés peuvent l’être";
        CashBookValueUnused { book_value: f64 }
            en: "\"{book_value}\" is not used: cash is booked at its market value",
            fr: "« {book_value} » ne sert pas : la trésorerie est comptabilisée à sa valeur de marché";
        UnknownRating { text: &'a str as Quoted }
            en: "{text} is not a rating; use AAA to CCC, Aaa to Caa, a credit quality step from 0 to 6, or leave it \
                 empty",
            fr: "{text} n’est pas une notation ; donnez AAA à CCC, Aaa à Caa, un échelon de qualité de crédit de 0 à \
                 6, ou laissez la cellule vide";
        UnknownAssetCurrency { text: &'a str as Quoted }
            en: "{text} is not a currency; give its code of three letters, as USD",
            fr: "{text} n’est pas une devise ; donnez son code de trois lettres, par exemple USD";
    }
}
