/** Opens bytes, archives and text, so that each can be read from its start again. */
package org.monge.internal.format.io;
