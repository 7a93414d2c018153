# What errors of every area share.
placed:
  en: "{place}: {text}"
  ja: "{place}: {text}"
did_you_mean:
  en: "Did you mean '{name}'?"
  ja: "「{name}」の誤りではありませんか。"
none_defined:
  en: "None is defined."
  ja: "定義されているものがありません。"
choose_from:
  en: "Choose from: {names}."
  ja: "次の中から選んでください: {names}。"

# What the operating system says, by its code.
system_ENOENT: {en: "No such file or directory", ja: "ファイルまたはフォルダがありません"}
system_EACCES: {en: "Permission denied", ja: "アクセス権がありません"}
system_EPERM: {en: "Operation not permitted", ja: "許可されていない操作です"}
system_EEXIST: {en: "File exists", ja: "同じ名前のファイルがあります"}
system_ENOTDIR: {en: "Not a directory", ja: "パスの途中がフォルダではありません"}
system_EISDIR: {en: "Is a directory", ja: "ファイルではなくフォルダです"}
system_ENOSPC: {en: "No space left on device", ja: "ディスクに空きがありません"}
system_EROFS: {en: "Read-only file system", ja: "読み取り専用のディスクです"}
system_ENAMETOOLONG: {en: "File name too long", ja: "名前が長すぎます"}
