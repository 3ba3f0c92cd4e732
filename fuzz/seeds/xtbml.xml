<?xml version="1.0" encoding="utf-8"?>
<XTbML><ContentClassification><ContentType tc="4">Annuitant Mortality</ContentType></ContentClassification>
<Table><MetaData><ScalingFactor>0</ScalingFactor><AxisDef id="Age"/><AxisDef id="Year"/></MetaData><Values>
<Axis t="100"><Axis><Y t="2023">0.3</Y><Y t="2024">0.3</Y></Axis></Axis>
<Axis t="101"><Axis><Y t="2023">0.4</Y><Y t="2024">0.4</Y></Axis></Axis>
<Axis t="102"><Axis><Y t="2023">1</Y><Y t="2024">1</Y></Axis></Axis>
</Values></Table></XTbML>
