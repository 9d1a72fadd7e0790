/** Reads and writes arrays in JSON, and opens the other JSON files that users write. */
package org.monge.internal.format.json;
