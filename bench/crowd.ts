/**
 * SQL that fills the board with copies of Best Fit's rows, under other ids and
 * totals. Every third one is a twin. It takes the first and the last number as parameters.
 */
const COPIES =
  "with recursive copies(k) as (select cast(?1 as integer) union all select k + 1 from copies where k < ?2)";
const ORIGINAL = "(select id from submissions where name = 'BestFit')";
const TRACK = "iif(k % 2, 'online', 'offline')";

export const CROWD_STATEMENTS = [
  `insert into submissions (seq, id, heuristic, name, author, origin, track, knows_length, status, visibility, created_at)
   ${COPIES} select 1000 + k, 'copy' || k, 'BestFit', 'Copy ' || k, 'anonymous', 'submitted', ${TRACK}, k % 5 = 0, 'scored', 'shown', '2026-01-01' from copies`,
  `insert into results (submission_id, set_id, bins, difference, falkenauer, fingerprint)
   ${COPIES} select 'copy' || k, set_id, bins + (k * bins) % 7, difference, falkenauer, 'f' from copies, results
   where submission_id = ${ORIGINAL} and set_id like 'gen-%'`,
  `insert into standings (submission_id, suite, seq, track, knows_length, bins, difference, falkenauer, fingerprint, is_twin)
   ${COPIES} select 'copy' || k, suite, 1000 + k, ${TRACK}, k % 5 = 0, bins - 2000 + (k * 7919) % 4000, difference, falkenauer + (k * 31) % 97,
   iif(k % 3, suite || k, fingerprint), k % 3 = 0 from copies, standings where submission_id = ${ORIGINAL}`,
  "update settings set value = ?1 || ' to ' || ?2 where key = 'revision'",
];
