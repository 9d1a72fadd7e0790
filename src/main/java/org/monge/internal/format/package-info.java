/**
 * Reads and writes arrays. The way in is {@code ArrayReader}, and the way out {@code ArrayWriter}.
 *
 * <p>Bytes come from a {@code ByteSource}, which can start again, and characters from a {@code
 * Text}. {@code TextSniffer} picks the reader, and each format has its own: {@code Npy*}, {@code
 * Zip*}, {@code Json*}, {@code DenseText*}, {@code Tsplib*} and {@code Table*}. A table's {@code
 * Separator}, {@code TableFrame} and {@code TableKind} are settled on a {@code TableSample}, before
 * its {@code RowCursor} go to a {@code MatrixReader} or a {@code LongTable}. Every number in text
 * passes through {@code NumberParser} into an {@code EntryBuffer}.
 */
package org.monge.internal.format;
