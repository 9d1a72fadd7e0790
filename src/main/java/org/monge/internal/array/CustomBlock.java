package org.monge.internal.array;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.monge.array.Semigroup;

/** Holds values of a user's semigroup. They are serialized through its codec. */
public final class CustomBlock implements EntryBlock {
  private static final long serialVersionUID = 1L;

  private final Semigroup<Object> semigroup;
  private transient List<Object> values;

  @SuppressWarnings("unchecked") // The semigroup is only ever given these values and its own.
  public <T> CustomBlock(List<T> values, Semigroup<T> semigroup) {
    this.values = List.copyOf(values);
    this.semigroup = (Semigroup<Object>) semigroup;
  }

  @Override
  public int size() {
    return values.size();
  }

  @Override
  public Encoding encoding() {
    return new Encoding.UserValues(semigroup);
  }

  @Override
  public EntrySummary summary() {
    return EntrySummary.FINITE;
  }

  @Override
  public Object value(long entry) {
    return values.get((int) entry);
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(values.size());
    for (Object value : values) {
      byte[] bytes = semigroup.encode(value);
      out.writeInt(bytes.length);
      out.write(bytes);
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    values = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      values.add(semigroup.decode(in.readNBytes(in.readInt())));
    }
  }
}
