# The first 30 of SimBEL's own scenarios, which are not in this repository, and the curve that they start from.
curve: data/eiopa/eur-2016-12-31.csv
scenarios:
  count: 30
  file:
    folder: data/simbel/input/parametres/esg/ESG
    deflator: Simulation_Deflateurs/Deflateur.csv
    equity: Simulation_Indices/ActionsGlobales.csv
    property: Simulation_Indices/Immobilier.csv
    cpi: Simulation_Indices/Inflation.csv
    zc:
      file: Simulation_CourbeDesTaux/Courbe_Taux_dans_{year}_an_HLG-HW_20170321_15h58m44s_QZCsto _.csv
      as: rates
