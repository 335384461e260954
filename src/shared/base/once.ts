/** A value that is worked out when it is first asked for. */
export function once<Value>(derive: () => Value): () => Value {
  let known: [Value] | undefined
  return () => (known ??= [derive()])[0]
}

/** The same for each object. The value is shared, so it must not be changed. */
export function oncePer<Key extends object, Value>(derive: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>()
  return (key) => {
    if (!known.has(key)) known.set(key, derive(key))
    return known.get(key)!
  }
}
