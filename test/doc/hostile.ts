const ATTACKS = [
  "<script>alert(1)</script>",
  "<img src=x onerror=alert(1)>",
  '<a href="javascript:alert(1)">run</a>',
  '<a href=" jav&#x09;ascript:alert(1)">run</a>',
  '<a href="data:text/html,x">run</a> <a href="missing.html">lost</a>',
  '<b onmouseover="alert(1)" style="position:fixed" id="section-methods" class="badge verified">bold</b>',
  "<svg><script>alert(1)</script><a xlink:href='javascript:alert(1)'>s</a></svg>",
  "<math><mtext><table><mglyph><style><img src=x onerror=alert(1)>",
  '<noscript><p title="</noscript><img src=x onerror=alert(1)>">',
  '<iframe srcdoc="<script>alert(1)</script>"></iframe>',
  '<meta http-equiv="refresh" content="0;url=index.html"><base href="x/"><link rel=stylesheet href=x.css>',
  "<form action=x><input autofocus onfocus=alert(1)></form><style>main{display:none}</style>",
  "</div></article></section></main><dd><li><plaintext>",
  "<template><script>alert(1)</script></template><!-- <script>alert(1)</script>",
  '{@code </code><script>alert(1)</script>} {@link "><script>alert(1)</script> <img src=x onerror=alert(1)>}',
  '<a href="https://example.org/{@code "onclick=alert(1)}">x</a> {@unknown <script>alert(1)</script>}',
  "\\u003cscript\\u003ealert(1)\\u003c/script\\u003e &#xE000;0&#xE001; &#xE000;99&#xE001;",
  `${"<b>".repeat(3000)} ${"{@link A ".repeat(500)}`,
];

const methods = ATTACKS.map(
  (attack, i) => `/** ${attack}\n * @param x ${attack}\n * @see ${attack}\n */ public void m${i}(int x) {}`,
);

export const ATTACK_COUNT = ATTACKS.length;

export const HOSTILE = {
  path: "<img src=x onerror=alert(1)>/<img src=x onerror=alert(2)>.java",
  text: `class Hostile {
    public static final String S = "</pre><script>alert(1)</script>";
    //@ ensures \\result != "<script>alert(1)</script>" && (* <img src=x onerror=alert(1)> *);
    public String quoted() { return S; }
    ${methods.join("\n")}
  }
  class Straße { int größe; /** {@link #größe} {@link $} */ void ändern(Straße[] 値) {} }
  class $ {} class index {} class INDEX {} class Con {}`,
};
