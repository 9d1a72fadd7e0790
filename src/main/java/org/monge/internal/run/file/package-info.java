/** Reads files at any position, for sources whose entries stay where they lie. */
package org.monge.internal.run.file;
