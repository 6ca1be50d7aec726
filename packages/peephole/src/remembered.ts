/** Works out a fact about a form, a machine or a term when it is first asked for, and keeps it as long as that lives. */
export function remembered<Key extends object, Fact>(find: (key: Key) => Fact): (key: Key) => Fact {
  const known = new WeakMap<Key, Fact>();
  return (key) => {
    let fact = known.get(key);
    if (fact === undefined) {
      fact = find(key);
      known.set(key, fact);
    }
    return fact;
  };
}
