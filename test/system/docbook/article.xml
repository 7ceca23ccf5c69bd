<?xml version="1.0" encoding="UTF-8"?>
<article xmlns="http://docbook.org/ns/docbook" xmlns:xlink="http://www.w3.org/1999/xlink" version="5.0" xml:lang="fr">
  <info><title>Le compost</title><abstract><para>Trois bacs suffisent.</para></abstract></info>
  <section xml:id="bacs">
    <info><title>Les bacs</title></info>
    <indexterm><primary>bac</primary></indexterm>
    <para>Voir <xref linkend="chaleur"/> et <link xlink:href="https://example.org/">ailleurs</link>.</para>
    <para os="south">Arroser en été.</para>
  </section>
  <section xml:id="chaleur">
    <?dbhtml dir="mesures" filename="chaleur.html"?>
    <title>La chaleur</title>
    <table xml:id="jours"><caption>Par jour</caption><tr><th>Jour</th><td colspan="2">60 °C</td></tr></table>
    <tip><para>Retourner <phrase xlink:href="#bacs">le tas</phrase>.<footnote><para>À la fourche.</para></footnote></para></tip>
  </section>
  <index/>
</article>
