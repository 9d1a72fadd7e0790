/** Says where tasks run, and how a run reports its progress. */
package org.monge.run;
