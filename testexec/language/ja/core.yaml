"the {role} failed during a request, which ends the time under power: {error}":
  "依頼への回答待ちの間に{role:role}が失敗したため、連続通電を打ち切りました：{error:text}"
If this run cannot go on, its finished tests stand. Take the others in a new run, and report the two together.:
  この測定を続けられない場合も、終わった試験は有効です。残りを新しく測定し、両方をまとめて報告書にしてください。
Put the unit back on the bench.:
  供試機を測定台に戻してください。
the {role} feeds a burn-in. Declare it as a PowerSupply, so that other tests wait:
  "{role:role}は連続通電に使用中です。ほかの試験が待つように、PowerSupply として宣言してください"
