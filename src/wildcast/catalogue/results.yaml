no_version:
  en: "{file} has no format version, so wildcast did not write it."
  ja: "{file} には形式のバージョンがありません。wildcast が作成したファイルではありません。"
newer_version:
  en: "{file} has format version {version}, and this wildcast reads up to {newest}. Upgrade wildcast."
  ja: "{file} の形式はバージョン {version} ですが、この wildcast が読めるのは {newest} までです。wildcast を更新してください。"
not_netcdf:
  en: "{file} cannot be read as NetCDF: {cause}"
  ja: "{file} を NetCDF として読み込めません: {cause}"
no_matrix:
  en: "A competition model has no projection matrix. Simulate it instead."
  ja: "競争モデルには推移行列がありません。代わりに simulate を使ってください。"
no_fit:
  en: "{file} has no 'fit', so there is nothing to fit."
  ja: "{file} には「fit」がないため、推定するものがありません。"
no_sensitivity:
  en: "Say what to rank the parameters by, as in sensitivity=dict(outcomes=['abundance'])."
  ja: "sensitivity=dict(outcomes=[「abundance」]) のように、パラメータの順位付けに使う結果を指定してください。"
