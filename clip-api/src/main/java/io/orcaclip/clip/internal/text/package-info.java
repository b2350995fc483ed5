/** Reads tables, times and manifests as people and spreadsheets write them. */
package io.orcaclip.clip.internal.text;
