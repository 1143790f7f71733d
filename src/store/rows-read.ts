/** A binding that reports the rows that each query reads, which Drizzle does not pass on. */
export function countingRows(binding: D1Database, count: (rows: number) => void): D1Database {
  const inners = new WeakMap<object, D1PreparedStatement>();
  const counted = (result: D1Result): D1Result => {
    count(result.meta.rows_read);
    return result;
  };
  const wrap = (inner: D1PreparedStatement): object => {
    const all = async (): Promise<D1Result> => counted(await inner.all());
    const outer = {
      bind: (...values: unknown[]): object => wrap(inner.bind(...values)),
      all,
      run: all,
      // No query here has two columns of one name.
      raw: async (): Promise<unknown[][]> =>
        (await all()).results.map((row) => Object.values(row as object)),
    };
    inners.set(outer, inner);
    return outer;
  };
  return {
    prepare: (query: string): object => wrap(binding.prepare(query)),
    batch: async (statements: object[]): Promise<D1Result[]> =>
      (await binding.batch(statements.map((one) => inners.get(one) as D1PreparedStatement))).map(
        counted,
      ),
  } as unknown as D1Database;
}
