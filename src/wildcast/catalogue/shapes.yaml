# Reading the outlines of the sites.
unknown_kind:
  en: "A map is a GeoJSON file (.geojson), a shapefile (.shp), or a .zip that holds one."
  ja: "地図には、GeoJSON（.geojson）、シェープファイル（.shp）、またはそれを含む .zip を指定してください。"
none_in_zip:
  en: "This zip file holds no shapefile and no GeoJSON file. Check that it is the right file."
  ja: "この zip ファイルには、シェープファイルも GeoJSON も入っていません。ファイルを確認してください。"
several_in_zip:
  en: "This zip file holds several maps ({names}). Unzip it, and name the one to draw."
  ja: "この zip ファイルには地図が複数入っています（{names}）。展開して、使うファイルを指定してください。"
too_large:
  en: "The map is larger than {megabytes} MB. In your GIS, save only the units that the study needs."
  ja: "地図が {megabytes} MB を超えています。GIS で、必要な管理ユニットだけを保存し直してください。"
damaged:
  en: "The map is damaged or locked, and cannot be read. Save it again from your GIS."
  ja: "地図のファイルが壊れているか保護されているため、読み込めません。GIS から保存し直してください。"
no_attributes:
  en: "The shapefile's .dbf file, which holds the names, is missing. Put it beside the .shp file."
  ja: "名前を収めた .dbf ファイルがありません。.shp ファイルと同じ場所に置いてください。"
not_json:
  en: "This is not valid JSON, from line {line}. Save it again from your GIS as GeoJSON."
  ja: "{line}行目から JSON として読めません。GIS から GeoJSON 形式で保存し直してください。"
not_geojson:
  en: "This is not a GeoJSON collection of features. Save it again from your GIS as GeoJSON."
  ja: "GeoJSON の地物の集まりとして読めません。GIS から GeoJSON 形式で保存し直してください。"
no_polygons:
  en: "The map has no polygons. It needs each unit's area, not points or lines."
  ja: "地図にポリゴンがありません。点や線ではなく、各管理ユニットの区域が必要です。"
no_such_field:
  en: "The map has no attribute '{name}'."
  ja: "地図に属性「{name}」がありません。"
no_site_matches:
  en: "No shape is named as one of the sites ({sites}). The first shape has: {examples}."
  ja: "管理ユニット（{sites}）と同じ名前の図形がありません。最初の図形の属性は {examples} です。"
spell_alike:
  en: "Give the map an attribute that spells the sites as the study does, and name it under map.name."
  ja: "管理ユニット名と同じ表記の属性を地図に加え、その属性名を map.name に指定してください。"
which_field:
  en: "Several attributes could hold the sites' names ({names}), and they disagree. Give one under map.name."
  ja: "管理ユニット名とみられる属性が複数あり（{names}）、内容が一致しません。どれを使うかを map.name に指定してください。"
spelt_there:
  en: "{site} (the map has '{name}')"
  ja: "{site}（地図には「{name}」があります）"
sites_not_drawn:
  en: "These sites have no shape in {file}, and are left off the maps: {names}."
  ja: "次の管理ユニットは {file} に図形がないため、地図に描かれません: {names}。"
shapes_not_drawn:
  en: "These shapes in {file} match no site, and are left off the maps: {names}."
  ja: "{file} の次の図形は、どの管理ユニットとも名前が一致しないため、地図に描かれません: {names}。"
