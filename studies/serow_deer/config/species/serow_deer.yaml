model: competition
title: {en: Serow and deer, ja: カモシカとシカ}
source:
  en: Kuniya, Yayota and Tobinaga, on whether the flight of hunted sika deer helps serow and deer persist
  ja: 國谷紀良・八代田千鶴・飛永賢一「捕獲に対する鹿の逃避行動はカモシカおよび鹿の個体群存続に有益となるか？」

parameters:
  serow_growth: 1
  deer_growth: 1.2
  serow_crowding: 1.2
  deer_crowding: 1
  deer_on_serow: 0.9
  serow_on_deer: 0.7
  initial_serow: 0.1        # the paper gives no start, and model 6 depends on it
  initial_deer: 1.2

populations:
  - name: serow
    growth: serow_growth
    crowding: serow_crowding
    competition: {deer: deer_on_serow}
    initial: initial_serow
  - name: deer
    growth: deer_growth
    crowding: deer_crowding
    competition: {serow: serow_on_deer}
    initial: initial_deer

about:
  serow_growth: {label: {en: Growth rate of serow, ja: カモシカの増加率}, source: &figures {en: The paper's figures, ja: 論文の図の設定値}}
  deer_growth: {label: {en: Growth rate of deer, ja: シカの増加率}, source: *figures}
  serow_crowding: {label: {en: Crowding among serow, ja: カモシカの密度効果}, source: *figures}
  deer_crowding: {label: {en: Crowding among deer, ja: シカの密度効果}, source: *figures}
  deer_on_serow: {label: {en: Effect of deer on serow, ja: シカがカモシカに及ぼす競争圧}, source: *figures}
  serow_on_deer: {label: {en: Effect of serow on deer, ja: カモシカがシカに及ぼす競争圧}, source: *figures}
  initial_serow: {label: {en: Serow density at the start, ja: カモシカの初期密度}, source: &ours {en: "Our assumption; the paper gives none", ja: 本解析の仮定（論文に記載なし）}}
  initial_deer: {label: {en: Deer density at the start, ja: シカの初期密度}, source: *ours}
  serow: {label: {en: Serow, ja: カモシカ}}
  deer: {label: {en: Deer, ja: シカ}}
