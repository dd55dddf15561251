/** Things that hold goods. Start with {@link Cart}. */
package store;
