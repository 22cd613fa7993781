"the {role} failed during a request, which ends the time under power: {error}":
  "依頼への回答待ちの間に{role:role}が失敗したため、連続通電を打ち切りました：{error:text}"
