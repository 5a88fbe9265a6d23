export const PAGE_STYLE = `
:root{color-scheme:light dark;--page:#f5f6f8;--card:#fff;--text:#1b2230;--soft:#5b6575;--rule:#dde1e8;
--plain:#5b6575;--guarded:#1a6a9e;--warning:#7a3fb0;--tainted:#a35c00;--blocked:#c2262e;--good:#1b7a43}
@media(prefers-color-scheme:dark){:root{--page:#12161d;--card:#1b212b;--text:#e7ebf1;--soft:#9aa5b5;--rule:#323b49;
--plain:#9aa5b5;--guarded:#6db8e8;--warning:#c79bf0;--tainted:#f0b050;--blocked:#ff8087;--good:#62cf90}}
*{box-sizing:border-box}
body{margin:0 auto;max-width:68rem;padding:1.5rem;background:var(--page);color:var(--text);
font:15px/1.45 system-ui,sans-serif;overflow-wrap:anywhere}
h1{margin:0;font-size:1.5rem}
h2{margin:0;font-size:1.05rem}
p{margin:0}
code,time{font:13px/1.5 ui-monospace,SFMono-Regular,Menlo,Consolas,monospace}
summary{cursor:pointer}
.soft,time{color:var(--soft)}
.plain{--tone:var(--plain)}.guarded{--tone:var(--guarded)}.warning{--tone:var(--warning)}
.tainted{--tone:var(--tainted)}.blocked{--tone:var(--blocked)}.good{--tone:var(--good)}
.chain{margin:.9rem 0;padding:.55rem .9rem;border-left:4px solid var(--tone);border-radius:4px;
background:color-mix(in srgb,var(--tone) 10%,var(--card))}
.chain b{color:var(--tone)}
.totals{display:grid;grid-template-columns:repeat(auto-fit,minmax(8rem,1fr));gap:.7rem;margin-bottom:1.1rem}
.totals p,.conversation{background:var(--card);border:1px solid var(--rule);border-radius:8px}
.totals p{padding:.55rem .9rem;color:var(--soft)}
.totals b{display:block;font-size:1.7rem;line-height:1.2;color:var(--tone,var(--text))}
.conversation{margin-bottom:.9rem;content-visibility:auto;contain-intrinsic-size:auto 3rem}
.conversation>summary{padding:.7rem .9rem}
.conversation>summary h2{display:inline;margin-right:.5rem}
.tags{float:right}
.tags .badge{margin-left:.35rem}
.badge{display:inline-block;padding:0 .55rem;border:1px solid var(--tone);border-radius:1rem;color:var(--tone);
font-size:12.5px;font-weight:600}
.badge::first-letter{text-transform:uppercase}
.badge.blocked,.badge.tainted{background:var(--tone);color:var(--card)}
ol{margin:0;padding:.3rem 0 .5rem;list-style:none;border-top:1px solid var(--rule)}
li{display:grid;grid-template-columns:5.6rem 8.6rem minmax(0,1fr);padding:0 .9rem}
li>*{padding:.35rem 0}
li.blocked,li.tainted{background:color-mix(in srgb,var(--tone) 9%,var(--card))}
li.day{display:block;padding:.3rem .9rem;color:var(--soft);font-weight:600}
.rail{position:relative;padding-left:1rem;border-left:3px solid var(--rule)}
.in-taint .rail{border-color:var(--tainted)}
.rail::before{content:"";position:absolute;left:-7px;top:.75rem;width:11px;height:11px;border-radius:50%;
background:var(--tone)}
.subject{margin-right:.5rem;font-size:14px;font-weight:700}
.value{color:var(--soft);font-size:13px}
.value summary{overflow:hidden;white-space:nowrap;text-overflow:ellipsis}
.value[open] summary code{display:none}
footer{color:var(--soft);font-size:13px}
@media(max-width:40rem){body{padding:.7rem}li{grid-template-columns:5rem minmax(0,1fr)}
li>:last-child{grid-column:1/-1;padding-top:0}.tags{float:none;display:block}}
`;
