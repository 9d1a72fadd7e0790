/**
 * Holds what runs return. Read results through their accessors: constructors and record patterns
 * are not part of the API, as a result may gain components.
 */
package org.monge.result;
