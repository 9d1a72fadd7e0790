package org.monge.internal.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import org.apache.spark.serializer.KryoRegistrator;
import org.apache.spark.sql.types.StructType;

/** Registers what the command line's context sends through Kryo outside an {@link Envelope}. */
public final class Registrator implements KryoRegistrator {
  @Override
  public void registerClasses(Kryo kryo) {
    // A task reads the schema of a Parquet table. This covers every type that a column may have.
    kryo.register(StructType.class, new JavaSerializer());
    kryo.register(StructType[].class);
  }
}
