<worksheet><cols><col min='6' max='6' hidden='1'/></cols><sheetData>
<row><c t='inlineStr'><is><t>id</t></is></c><c t='inlineStr'><is><t>product</t></is></c><c t='inlineStr'><is><t>sex</t></is></c><c t='inlineStr'><is><t>birth_date</t></is></c><c t='inlineStr'><is><t>policies</t></is></c><c t='inlineStr'><is><t>reserve</t></is></c><c t='inlineStr'><is><t>served_rate (%)</t></is></c></row>
<row r='3' hidden='1'><c t='inlineStr'><is><t>a</t></is></c><c t='inlineStr'><is><t>per</t></is></c><c t='inlineStr'><is><t>F</t></is></c><c r='D3' s='1'><v>29021</v></c><c><f>1</f><v>1</v></c><c><v>1e6</v></c><c s='2'><v>0.02</v></c></row>
<row><c t='inlineStr'><is><t>b</t></is></c><c/><c t='inlineStr'><is><t>M</t></is></c><c><v>1970</v></c><c><v>2</v></c><c><v>5</v></c></row>
</sheetData><mergeCells><mergeCell ref='B3:B4'/></mergeCells></worksheet>
