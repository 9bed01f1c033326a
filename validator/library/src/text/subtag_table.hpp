#pragma once

// Written by scripts/make_subtag_table.py from the IANA registry of 2025-08-25.
// Lists are in lower case, with a space on both sides of each word.

#include <string_view>

namespace pngvet {

/// A bit for each of aaa to zzz, four to a character: 'a' plus the bits, lowest first.
inline constexpr std::string_view kThreeLetterLanguages =
    "ppnpnpoppopppllnlpppopkphppbmdhfpghjdhipppppppahpldapppppmfafichjoppnpphpppppphhpppppppppppp"
    "ppdojoppppppnemlkakholppppppoppphppppppppppnlcepbpapnfhopjebhaacpnnopjpdjmbcipploopppppppppp"
    "ppphppppppppphnppppppphpphpppppppppppphoplpppppppppoppppppppplpppppppppnppppdppplpphppppppop"
    "pppplppppphpppppnpppppppphpnppppppoppppppnpppppnlpppppoppppppppppphpphplnpfnnkphaeppmjbmdemc"
    "iafcbeaaafeeaaaillppcppjelcefegnljediihplhhohbhfffnhoambhdphdppopjppnfidfgiaaaabmlppplpppppp"
    "phhdodhmhmpnppbabiaaalfaaiaaacaaaadaaeaaaacjbcanppnhpponopofeaaacaegnijbbmpnlhccaaaaaapnngon"
    "gcfojndpopppnppmpjebbemagiaabnaaaphmhgpfgnjjofhlnopodaaacaaaaaaaamhhknhfcjngbaocgnlhepppphph"
    "aaaaaabamagfdaaaaaalebhcbfgbkaaabaaaaaabbbjeaaaaagabaaaaaaabaaaaeeeaaaabaifaibaaaafaaaaiicea"
    "aaaaaffnncabegfdecdffpfnplconmdaaaaiaaaeaaaaaaaaaaeahbjdbannhfjjbcijhkiaaabaaeciaaaaaaeaaaaa"
    "aacabaaeaaeeaaaaaloplkjdaacaaaaaaaeaaaaaaaaaaaacaaaeeaaaaaaacaaaaaaaabdiikfaaaaaaaaaeaaceagk"
    "iaeaaaiabiafaaaaiabdgiaeaaaaaaaaaeaadafpdaabiaeaaaaaaaaolddldbaaaiaabbaaaaaaaaaaaaaaaaaaaaaa"
    "aapppppppppppnpmdickampppnhcpopbfodaabacclfmgkfefcljdapnjppndaenieajbaoabidodjeflniddpphppng"
    "jppppppheaiaaababccbmdpfnppafipeeeaeaaeappnpppgniolbephddknaaaaaaclhjhcahaeiaaapppphopaaibea"
    "biaaaaaaaiabejmbbaaaaaaaaaaaabaeaaeaiaelopfkmaaeaaaabjeceamgaaagappplpphgpmbfapjpnogdaaabbaa"
    "aaaaaefaflglciiceaaaeabfcoppnppdfajaiafaaeaaaaaaaaabaaaamaaaaaaaaabkcamghoieebiiacamheaihaaa"
    "aaaammafaeecfiheeiaeacabaaaccaafiibbaajnmoooafhdnbbbjgoajfloddiaaaacfaaeabaaaaaaafeegjjegnnf"
    "hkdihehjlpaaabaaiaaaaiaaaefeaabacaaabaaeaiaageiaiplohpjdemnjgbaaaamaeabaacacnnckbaaaaaaacbee"
    "aaaaeaabapnjfjdbeaaiaabaangbaeaaabapajcgmecncabakeaageeaaaiacaaaacamaaaigaaaiaaaaaaaaaapinpo"
    "fbcaiaaaaabaaaaaaaaaabbaaaabaaaaaapphndonpppppppppppphppppoppppppppppppppppppppnpplppppplnnp"
    "ppppppopppppppppppppppppppppnppppnppmnppppppppppppppppoplpppppppppppppppopppnppppppppppppppp"
    "popppppppppppppppppppplhnpnnpnppmlijfamcpphaapppppphaaiaaadmnhpbgagochapppmhpheeccadpjlhobnp"
    "pphfcppppdppcpobfjhpppppheaibacaaaacaeffpjkipnjpogbbhibfanlppphhaedafabnifmfaaaeaaabeacaaaac"
    "kaailhhlnpopoppppppppppppppoppppppphpppppppppppppppppphppppppnphppppphpppppppoppnlpppplppppp"
    "pppnphnppphppppphppppppplppppoppppppppppphpnppplpohpppppppppppppppppopppppphppppppppppmpppnp"
    "phpppppjolppopppphhpphcacieapppppppphnpopppphpppcoojhopphpppgfnpnmpppppppppppoppnpppnhpahkbf"
    "gaemhjannfpkgkppnpppdgnflfpppppppdacebaahfbfcmfgfpnecopppppncefifmfaeaccaaehjgabiafabeaabaga"
    "aaaaaaaaaabfagfaeabaaaaagabbacaaibbacjbpnphglggafjgahfnolpnenjlhdieacgaeaafbceaaaaaaefdijppf"
    "aboijmgepnhpdbbdaaacaaaaaaajaaaaaaaaaakaabaabaaeaaappnnpplnholpmppplceebeibgalppnfkheacaaaje"
    "ncebhcppnobpplpopdaaaacahmaoobmpllppnplphpnphpppppmpfpnoheepphabbabaemphpphpnnjppffagipofphh"
    "nlndaaaaaadebhceaaaeaaaabadejbeciaaapppppppppppppppppppppppppppppppppppppppppppppppppppppppp"
    "ppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppponlhohfoodbnfjabm"
    "aebckphbbaaiaaaaaaaaapopppplaadcaaacaaaaiaaaaaadfldoabaaaaaabbecgbaabacaaddidkbaafaabadibbie"
    "aaaaaaappnppppcbkkabphincfaaaiacaaaaaaaaaeebcacandaeabceabbgpfmjbdaaaaaabamfcaacaaaabaaaceba"
    "acaaaaplpnpppppppppdpnonpmnlpppkppppphleaeabbpnpponphppppplppnppphbplhbpphppphppoohppoplppln"
    "pppnppnpohplhfpppgbighpjmnhpnppppppplpoppppfhfpfpopfafibcgoppppjfbpjfbpanhgmnhbkcjfphpohpppp"
    "ppppppnpnnppppnpgppfpppdaeijcappdoppdpgpoppnpppnphanodfblhmlppolpppphppppphpphppppoppnhphnnp"
    "popcaiplfmpppppppppjppppppppnpplpnphgepbhhppiplnnfpmnhgbjlkolhakobacaaadcaeaecieeaaaaaaeenga"
    "eaaaaaeaaaeaaaadjagaafaaiaaaaaaaecaaeaaaabmnifhnnepaefpebpgbegfnkekaaecaaaaeaaiaaaaaaamnpplo"
    "pbifiebeecakeaaaadcbaeccaaabaaaaaaaaaaaabaaaaaaaaiababplpgdjaabaaaaaaaaaaaaaaaamaincaaaaaaaa"
    "aaaakaaaaaaaamgicmcaaabaaabappibcaaacbapppjhpdaafcaaaaaakaaaaaaaaaaaaaaeaaabdaaajcacaaaabaaa"
    "aadiaaaaaaaabaaaaaaaaaaaaaaaaaaaaaaaaapppppppmoholbbabaaaacjbagenmbpofaabaaaadebeaffabbaeagp"
    "pdkhfaeaaaalaiacfffhhjnhpnbhmmihfndefphfhgebbaaaaaaaaaaamchplnpbefagdiigfaabliidklbaaaaaadaa"
    "eceeaaaaabdabdcabaaaaaapfppphnhnmlahgnihkhfbaffaekeijobeaaaaaalgjdcfehaeioadajkgcjaaaacapppo"
    "ppphfidfeppoppppcpnnhmmefpcemppppppbaaaiamgfmmgbpjlphdnhpoppnlekpkbaeeibbanfoekeiaaficadaoai"
    "abacecaapppppppgopbagaiikcaegbbabafblcodbaaaaaabajjgfecacababoplpldaaaaaabmnhkbnefojeepnnppi"
    "ogdlffacendminadndaiaaaaaameepbbfmeipgafaaccafphpllnhaaaacabeiclfeabgaeeaaaacbcabbaaapppnpph"
    "facagbjiaaaaaaiaaaabmadaaaaaaaaadiadcaiceiaaddamdcecaaaaaalmeokdgeimefbpppppphgbbabaeiafhamp"
    "pppppabaaaaeabidbabambcbaeboghgbiadaabaaaaaabaaaaaaaaaaacceckaaeaiaaaa";

inline constexpr std::string_view kOtherLanguages =
    " aa ab ae af ak am an ar as av ay az ba be bg bh bi bm bn bo br bs ca ce ch co cr cs cu cv c"
    "y da de dv dz ee el en eo es et eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi ho hr ht "
    "hu hy hz ia id ie ig ii ik in io is it iu iw ja ji jv jw ka kg ki kj kk kl km kn ko kr ks ku"
    " kv kw ky la lb lg li ln lo lt lu lv mg mh mi mk ml mn mo mr ms mt my na nb nd ne ng nl nn n"
    "o nr nv ny oc oj om or os pa pi pl ps pt qu rm rn ro ru rw sa sc sd se sg sh si sk sl sm sn "
    "so sq sr ss st su sv sw ta te tg th ti tk tl tn to tr ts tt tw ty ug uk ur uz ve vi vo wa wo"
    " xh yi yo za zh zu ";

inline constexpr std::string_view kExtendedLanguages =
    " aao abh abv acm acq acw acx acy adf ads aeb aec aed aen afb afg ajp ajs apc apd arb arq ars"
    " ary arz ase asf asp asq asw auz avl ayh ayl ayn ayp bbz bfi bfk bjn bog bqn bqy btj bve bvl"
    " bvu bzs cdo cds cjy cmn cnp coa cpx csc csd cse csf csg csl csn csp csq csr csx czh czo doq"
    " dse dsl dsz dup ecs ehs esl esn eso eth fcs fse fsl fss gan gds gom gse gsg gsm gss gus hab"
    " haf hak hds hji hks hnm hos hps hsh hsl hsn icl iks ils inl ins ise isg isr jak jax jcs jhs"
    " jks jls jos jsl jus kgi knn kvb kvk kvr kxd lbs lce lcf lgs liw lls lsb lsc lsg lsl lsn lso"
    " lsp lst lsv lsw lsy ltg luh lvs lws lzh max mdl meo mfa mfb mfs min mnp mqg mre msd msi msr"
    " mui mzc mzg mzy nan nbs ncs nsi nsl nsp nsr nzs okl orn ors pel pga pgz pks prl prz psc psd"
    " pse psg psl pso psp psr pys rib rms rnb rsi rsl rsm rsn sdl sfb sfs sgg sgx shu sjc slf sls"
    " sqk sqs sqx ssh ssp ssr svk swc swh swl syy szs tmw tse tsm tsq tss tsy tza ugn ugy ukl uks"
    " urk uzn uzs vgt vkk vkt vsi vsl vsv wbs wuu xki xml xmm xms yds ygs yhs ysl ysm yue zib zlm"
    " zmi zsl zsm ";

inline constexpr std::string_view kScripts =
    " adlm afak aghb ahom arab aran armi armn avst bali bamu bass batk beng berf bhks blis bopo b"
    "rah brai bugi buhd cakm cans cari cham cher chis chrs cirt copt cpmn cprt cyrl cyrs deva dia"
    "k dogr dsrt dupl egyd egyh egyp elba elym ethi gara geok geor glag gong gonm goth gran grek "
    "gujr gukh guru hanb hang hani hano hans hant hatr hebr hira hluw hmng hmnp hntl hrkt hung in"
    "ds ital jamo java jpan jurc kali kana kawi khar khmr khoj kitl kits knda kore kpel krai kthi"
    " lana laoo latf latg latn leke lepc limb lina linb lisu loma lyci lydi mahj maka mand mani m"
    "arc maya medf mend merc mero mlym modi mong moon mroo mtei mult mymr nagm nand narb nbat new"
    "a nkdb nkgb nkoo nshu ogam olck onao orkh orya osge osma ougr palm pauc pcun pelm perm phag "
    "phli phlp phlv phnx piqd plrd prti psin qaaa qaab qaac qaad qaae qaaf qaag qaah qaai qaaj qa"
    "ak qaal qaam qaan qaao qaap qaaq qaar qaas qaat qaau qaav qaaw qaax qaay qaaz qaba qabb qabc"
    " qabd qabe qabf qabg qabh qabi qabj qabk qabl qabm qabn qabo qabp qabq qabr qabs qabt qabu q"
    "abv qabw qabx ranj rjng rohg roro runr samr sara sarb saur seal sgnw shaw shrd shui sidd sid"
    "t sind sinh sogd sogo sora soyo sund sunu sylo syrc syre syrj syrn tagb takr tale talu taml "
    "tang tavt tayo telu teng tfng tglg thaa thai tibt tirh tnsa todr tols toto tutg ugar vaii vi"
    "sp vith wara wcho wole xpeo xsux yezi yiii zanb zinh zmth zsye zsym zxxx zyyy zzzz ";

inline constexpr std::string_view kRegions =
    " 001 002 003 005 009 011 013 014 015 017 018 019 021 029 030 034 035 039 053 054 057 061 142"
    " 143 145 150 151 154 155 202 419 aa ac ad ae af ag ai al am an ao aq ar as at au aw ax az ba"
    " bb bd be bf bg bh bi bj bl bm bn bo bq br bs bt bu bv bw by bz ca cc cd cf cg ch ci ck cl c"
    "m cn co cp cq cr cs cu cv cw cx cy cz dd de dg dj dk dm do dz ea ec ee eg eh er es et eu ez "
    "fi fj fk fm fo fr fx ga gb gd ge gf gg gh gi gl gm gn gp gq gr gs gt gu gw gy hk hm hn hr ht"
    " hu ic id ie il im in io iq ir is it je jm jo jp ke kg kh ki km kn kp kr kw ky kz la lb lc l"
    "i lk lr ls lt lu lv ly ma mc md me mf mg mh mk ml mm mn mo mp mq mr ms mt mu mv mw mx my mz "
    "na nc ne nf ng ni nl no np nr nt nu nz om pa pe pf pg ph pk pl pm pn pr ps pt pw py qa qm qn"
    " qo qp qq qr qs qt qu qv qw qx qy qz re ro rs ru rw sa sb sc sd se sg sh si sj sk sl sm sn s"
    "o sr ss st su sv sx sy sz ta tc td tf tg th tj tk tl tm tn to tp tr tt tv tw tz ua ug um un "
    "us uy uz va vc ve vg vi vn vu wf ws xa xb xc xd xe xf xg xh xi xj xk xl xm xn xo xp xq xr xs"
    " xt xu xv xw xx xy xz yd ye yt yu za zm zr zw zz ";

inline constexpr std::string_view kVariants =
    " 1606nict 1694acad 1901 1959acad 1994 1996 abl1943 akhmimic akuapem alalc97 aluku anpezo ao1"
    "990 aranes arevela arevmda arkaika asante auvern baku1926 balanka barla basiceng bauddha bci"
    "av bcizbl biscayan biske blasl bohairic bohoric boont bornholm cisaup colb1945 cornu creiss "
    "dajnko ekavsk emodeng fascia fayyumic fodom fonipa fonkirsh fonnapa fonupa fonxsamp gallo ga"
    "scon gherd grclass grital grmistr hanoi hepburn heploc hognorsk hsistemo huett ijekavsk itih"
    "asa ivanchov jauer jyutping kkcor kleinsch kociewie kscor laukika leidentr lemosin lengadoc "
    "lipaw ltg1929 ltg2007 luna1918 lycopol mdcegyp mdctrans mesokem metelko monoton ndyuka nedis"
    " newfound nicard njiva nulik osojs oxendict pahawh2 pahawh3 pahawh4 pamaka peano pehoeji pet"
    "r1708 pinyin polyton provenc puter rigik rozaj rumgr sahidic saigon scotland scouse simple s"
    "olba sotav spanglis surmiran sursilv sutsilv synnejyl tailo tarask tongyong tunumiit uccor u"
    "crcor ulster unifon vaidika valbadia valencia vallader vecdruka viennese vivaraup wadegile x"
    "sistemo ";

inline constexpr std::string_view kGrandfatheredTags =
    " art-lojban cel-gaulish en-gb-oed i-ami i-bnn i-default i-enochian i-hak i-klingon i-lux i-m"
    "ingo i-navajo i-pwn i-tao i-tay i-tsu no-bok no-nyn sgn-be-fr sgn-be-nl sgn-ch-de zh-guoyu z"
    "h-hakka zh-min zh-min-nan zh-xiang ";

}  // namespace pngvet
