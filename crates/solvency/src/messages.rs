//! What a closing tells its reader, and what can be wrong with its settings or its stored values.

use message::Message;

message::messages! {
    /// A reason to doubt a figure.
    pub(crate) enum Warning {
        Leakage { size: Message }
            en: "leakage is {size}, beyond 0.5%: the scenarios are too few, or not risk-neutral on this curve; use \
                 more of them, or check them with `almanach scenarios validate`",
            fr: "l’écart de convergence vaut {size}, au-delà de 0,5 % : les scénarios sont trop peu nombreux, ou ne \
                 sont pas risque-neutres sur cette courbe ; augmentez leur nombre, ou contrôlez-les avec `almanach \
                 scenarios validate`",
            magnitude: size.magnitude().unwrap_or(f64::MAX);
        ReservesAtHorizon { size: Message }
            en: "the reserves left at the horizon are worth {size}, beyond 5%, and only longevity and revision reach \
                 past it; raise `horizon`",
            fr: "les provisions restant à l’horizon valent {size}, au-delà de 5 %, et seuls les chocs de longévité et \
                 de révision portent au-delà ; allongez `horizon`",
            magnitude: size.magnitude().unwrap_or(f64::MAX);
        NetScrAboveGross { net: f64 as Amount, gross: f64 as Amount }
            en: "the net basic SCR ({net}) exceeds the gross ({gross}): discretionary benefits rise under the shocks, \
                 and the SCR leaves that cost out; set `solvency.floor_gross_at_net: true` to count it",
            fr: "le SCR de base net ({net}) dépasse le brut ({gross}) : les prestations discrétionnaires augmentent \
                 sous les chocs, coût que le SCR laisse de côté ; `solvency.floor_gross_at_net: true` le prend en \
                 compte",
            magnitude: net - gross;
        SymmetricAdjustmentBounded { given: f64 as Percent(2), applied: f64 as Percent(2) }
            en: "the symmetric adjustment of {given} is beyond its bound, and {applied} is applied",
            fr: "l’ajustement symétrique de {given} dépasse sa borne : {applied} est appliqué",
            magnitude: (given - applied).abs();
        ZeroScr
            en: "the SCR is 0, so the solvency ratio, RoRAC and VIF over SCR are undefined",
            fr: "le SCR est nul : le ratio de solvabilité, le RoRAC et la VIF sur SCR ne sont pas définis";
        ZeroMcr
            en: "the MCR is 0, so its ratio is undefined",
            fr: "le MCR est nul : son ratio n’est pas défini";
        NoOpeningReserve
            en: "there is no opening reserve, so the capital need is undefined",
            fr: "il n’y a aucune provision à l’ouverture : le besoin en capital n’est pas défini";
        /// Only a note while the gap is small.
        CurveOffExtrapolationOf2027 { basis_points: f64 as Count }
            en: "the figures of 2027 stand on the run's curve, up to {basis_points} basis points from its \
                 extrapolation by the method of 2027; `solvency.curve_2027.revalue: true` values them on that one",
            fr: "les chiffres de 2027 reposent sur la courbe du calcul, distante d’au plus {basis_points} points de \
                 base de son extrapolation par la méthode de 2027 ; `solvency.curve_2027.revalue: true` les évalue \
                 sur cette dernière",
            magnitude: basis_points;
    }

    /// A choice or an omission that a reader should know of.
    pub(crate) enum Note {
        FuturePremiumsCounted { worth: Message }
            en: "counting future premiums is a choice of contract boundary (Article 18): {worth}; `premiums: none` on \
                 a product leaves them out",
            fr: "compter les primes futures est un choix de frontière des contrats (article 18) : {worth} ; \
                 `premiums: none` les exclut d’un produit";
        NoStandardErrorWithoutScramblings
            en: "there is no standard error, as no other scrambling was run",
            fr: "il n’y a pas d’erreur type, car aucun autre brouillage de la suite de Sobol n’a été calculé";
        FirstYearIsTheAccountingYear
            en: "the first-year result and RoRAC are those of the whole accounting year: its part to date as \
                 booked, and the rest as projected",
            fr: "le résultat de la première année et le RoRAC portent sur tout l’exercice : sa partie écoulée \
                 telle que comptabilisée, et le reste tel que projeté";
        FirstPeriodHoldsHalfItsFlows
            en: "with `flows: even`, the first period books the premiums and exits of its first half alone, so the \
                 first-year result and RoRAC lack the loadings and acquisition expenses of its second half",
            fr: "avec `flows: even`, la première période ne porte que les primes et les sorties de sa première moitié : \
                 il manque au résultat de la première année et au RoRAC les chargements et frais d’acquisition de la seconde";
        NoStandardErrorOnFewScenarios
            en: "there is no standard error, as the scenarios are too few",
            fr: "il n’y a pas d’erreur type, car les scénarios sont trop peu nombreux";
        ClosedWithoutCorrections
            en: "this folder was projected by version 0.1.0, and lacks the projections that the later corrections \
                 need, so it is closed as it was; `almanach verify` lists them, and gives the corrected figures",
            fr: "ce dossier a été projeté par la version 0.1.0 et n’a pas les projections qu’exigent les corrections \
                 ultérieures : il est arrêté tel quel ; `almanach verify` les énumère et donne les chiffres corrigés";
        RiskMarginCorrected
            en: "the risk margin is corrected, as the folder holds the shocks without the volatility adjustment",
            fr: "la marge de risque est corrigée, car le dossier contient les chocs sans correction pour volatilité";
        InterestChargesClose { up: f64 as Amount, down: f64 as Amount }
            en: "the net charges for rising rates ({up}) and falling rates ({down}) are within 5% of each other; the \
                 correlation of interest with the other market risks flips when they change places, and the SCR jumps",
            fr: "les charges nettes de hausse ({up}) et de baisse des taux ({down}) sont à moins de 5 % l’une de \
                 l’autre ; la corrélation du taux avec les autres risques de marché bascule quand leur ordre \
                 s’inverse, et le SCR saute";
        AssetsWithoutIssuer { value: f64 as Amount }
            en: "assets worth {value} name no `issuer`, and so bear no concentration or default charge",
            fr: "des actifs valant {value} n’ont pas d’émetteur (`issuer`) et ne portent donc aucune charge de \
                 concentration ni de défaut",
            magnitude: value;
        EarnedPremiumsFromFirstYear
            en: "the premiums of year 1 stand in for `solvency.earned_premiums` in the operational charge",
            fr: "les primes de l’année 1 tiennent lieu de `solvency.earned_premiums` dans le risque opérationnel";
        SurplusFundsInOwnFunds { value: f64 as Amount }
            en: "surplus funds of {value} are taken out of the best estimate, and count as own funds",
            fr: "des fonds excédentaires de {value} sont retirés de la meilleure estimation et comptés en fonds \
                 propres",
            magnitude: value;
        NotionalScrsAdded
            en: "the SCR adds up the funds' notional SCRs, with no diversification between them (Article 217)",
            fr: "le SCR est la somme des SCR notionnels des fonds, sans diversification entre eux (article 217)";
        McrAtAbsoluteFloor { floor: f64 as Amount }
            en: "the MCR is its absolute floor of EUR {floor}, above the SCR; if amounts are not in euros, set \
                 `solvency.parameters.mcr_floor`",
            fr: "le MCR est à son plancher absolu de {floor} EUR, au-dessus du SCR ; si les montants ne sont pas en \
                 euros, renseignez `solvency.parameters.mcr_floor`";
    }

    /// A part of a warning or of a note.
    pub(crate) enum Phrase<'a> {
        FiguresOfFund { name: &'a str }
            en: "fund {name}",
            fr: "fonds {name}";
        FiguresUnderRules { year: u16 }
            en: "rules of {year}",
            fr: "règles de {year}";
        ShareOfAssets { share: f64 as Percent(2) }
            en: "{share} of assets",
            fr: "{share} des actifs",
            magnitude: share.abs();
        ShareOfBestEstimate { share: f64 as Percent(2) }
            en: "{share} of the best estimate",
            fr: "{share} de la meilleure estimation",
            magnitude: share.abs();
        /// It has no magnitude: an amount beside nothing at all is worse than any share.
        AmountWithoutShare { amount: f64 as Amount }
            en: "{amount}",
            fr: "{amount}";
        FuturePremiumsNotValued
            en: "a run with shocks and `solvency.impacts: true` gives its worth",
            fr: "un calcul avec chocs et `solvency.impacts: true` en mesure l’effet";
        FuturePremiumsRaiseBestEstimate { amount: f64 as Amount }
            en: "it raises the best estimate by {amount}",
            fr: "il augmente la meilleure estimation de {amount}";
        FuturePremiumsLowerBestEstimate { amount: f64 as Amount }
            en: "it lowers the best estimate by {amount}",
            fr: "il diminue la meilleure estimation de {amount}";
    }

    /// A parameter that was not confirmed against the official texts, or its value.
    pub(crate) enum Parameter {
        SurplusFundsValuation
            en: "The valuation of surplus funds, and whether a ring-fenced PER's profit reserve qualifies",
            fr: "L’évaluation des fonds excédentaires, et l’éligibilité de la PPB d’un PER cantonné";
        SurplusFundsCounted
            en: "counted",
            fr: "comptés";
        FlatSurplusShare
            en: "The flat share of surplus funds, after 2019",
            fr: "La part forfaitaire des fonds excédentaires, après 2019";
        UltimateForwardRateOf2027
            en: "The ultimate forward rate of 2027",
            fr: "Le taux à terme ultime de 2027";
        LastLiquidForwardWeights
            en: "The weights of the last liquid forward rate",
            fr: "Les poids du dernier taux à terme liquide";
        ParameterInPercent { rate: f64 as Percent(2) }
            en: "{rate}",
            fr: "{rate}";
        WeightAtMaturity { weight: f64, maturity: f64 }
            en: "{weight} at {maturity} years",
            fr: "{weight} à {maturity} ans";
        WeightsInTurn { earlier: Message, next: Message }
            en: "{earlier}, {next}",
            fr: "{earlier} ; {next}";
    }

    /// Why a charge of the standard formula does not apply.
    pub(crate) enum NotApplicable {
        NoDisabilityBenefit
            en: "no benefit depends on disability or sickness",
            fr: "aucune prestation ne dépend d’une invalidité ou d’une maladie";
        NoHealthContract
            en: "no contract is health insurance",
            fr: "aucun contrat d’assurance santé";
        NoNonLifeContract
            en: "no contract is non-life insurance",
            fr: "aucun contrat d’assurance non-vie";
    }

    /// A fault or a doubt in the `solvency` section, or in the curve that it shocks.
    pub(crate) enum Setting<'a> {
        UnknownRegimeYear { year: u16 }
            en: "no regime {year}; use 2015 or 2027",
            fr: "aucun régime {year} ; choisissez 2015 ou 2027";
        UnknownRegime { name: &'a str as Quoted }
            en: "no regime {name}; use 2015, 2027 or both",
            fr: "aucun régime {name} ; choisissez 2015, 2027 ou both";
        UnknownSolvencyFund { name: &'a str as Quoted, hint: Message }
            en: "no fund {name}; {hint}",
            fr: "aucun fonds {name} ; {hint}";
        UnknownReportingCurrency { code: &'a str as Quoted }
            en: "{code} is not a currency; give three capital letters, such as EUR",
            fr: "{code} n’est pas une devise ; donnez trois lettres majuscules, par exemple EUR";
        AdjustmentOf2027Unused
            en: "it has no effect without `revalue: true`",
            fr: "sans effet sans `revalue: true`";
        WeightsOf2027DoNotSumToOne { total: f64 }
            en: "they add up to {total}; make them add up to 1",
            fr: "leur somme vaut {total} ; elle doit valoir 1";
        WeightOf2027BeforeSmoothingPoint { maturity: f64, point: f64 }
            en: "{maturity} years is before the first smoothing point; give maturities from {point} on",
            fr: "{maturity} ans précède le premier point de lissage ; donnez des maturités à partir de {point} ans";
        CurveCannotBeShocked
            en: "its rates cannot be shocked, as one would reach -100% or have no bound; check them",
            fr: "ses taux ne peuvent pas être choqués, car l’un d’eux atteindrait -100 % ou ne serait pas borné ; \
                 vérifiez-les";
    }

    /// What a column of the stored facts should hold.
    pub(crate) enum Wanted {
        WantedFirstPeriod
            en: "a length above 0 and of at most one year",
            fr: "une durée positive d’un an au plus";
        WantedBaseCurve
            en: "a curve named base",
            fr: "une courbe nommée base";
        WantedCurvePoints
            en: "rates above -100% at rising maturities",
            fr: "des taux supérieurs à -100 %, à des maturités croissantes";
        WantedFiniteNumber
            en: "a number",
            fr: "un nombre";
        WantedKnownName
            en: "a known name",
            fr: "un nom connu";
    }

    /// Why a folder's stored values give no figures.
    pub(crate) enum StoredFault<'a> {
        ShocksOfRegimeNotStored { year: u16, names: &'a [String] }
            en: "the rules of {year} need shocks that this folder does not hold ({names}); run the closing again with \
                 `--set solvency.regime=both`",
            fr: "les règles de {year} demandent des chocs que ce dossier ne contient pas ({names}) ; relancez \
                 l’arrêté avec `--set solvency.regime=both`";
        NoShocksStored { year: u16, names: &'a [String] }
            en: "the rules of {year} need shocks that this folder does not hold ({names}); run the closing again \
                 without `--no-shocks`",
            fr: "les règles de {year} demandent des chocs que ce dossier ne contient pas ({names}) ; relancez \
                 l’arrêté sans `--no-shocks`";
        StoredValuesUnusable { fault: Message }
            en: "the stored values cannot be used: {fault}; run the closing again",
            fr: "les valeurs enregistrées sont inutilisables : {fault} ; relancez l’arrêté";
        StoredBaseNotFirst
            en: "they do not start with the base run",
            fr: "elles ne commencent pas par le calcul central";
        StoredValuesEmpty
            en: "they hold no scenario, or no year",
            fr: "elles ne contiennent aucun scénario, ou aucune année";
        StoredShocksDifferByFund
            en: "the funds have different shocks",
            fr: "les fonds n’ont pas les mêmes chocs";
        StoredRunIncomplete { run: &'a str }
            en: "{run} is incomplete",
            fr: "{run} est incomplet";
        StoredRunNotFinite { run: &'a str }
            en: "{run} holds a value that is not a number",
            fr: "{run} contient une valeur qui n’est pas un nombre";
        StoredPointsForeign
            en: "the model points are not those of the run",
            fr: "les model points ne sont pas ceux du calcul";
        StoredAssetsForeign
            en: "the assets are not those of the run",
            fr: "les actifs ne sont pas ceux du calcul";
        StoredPointNotFinite
            en: "a model point holds a value that is not a number",
            fr: "un model point contient une valeur qui n’est pas un nombre";
    }
}
