# A year, and a run of years, in each of the styles in which a study may write them.
calendar: {en: "{year}", ja: "{year}年"}
calendar_era: {en: "{year}", ja: "{year}年"}
fiscal: {en: "FY{year}", ja: "{year}年度"}
fiscal_era: {en: "FY {year}", ja: "{year}年度"}
counted: {en: "{year}", ja: "{year}年目"}
written: {en: "{year}", ja: "「{year}」"}
span: {en: "{first}-{last}", ja: "{first}～{last}"}
in_era: {en: "{era}{count}", ja: "{era}{count}"}
era_R: {en: "R", ja: "令和"}
era_H: {en: "H", ja: "平成"}
era_S: {en: "S", ja: "昭和"}
first_of_era: {en: "1", ja: "元"}
