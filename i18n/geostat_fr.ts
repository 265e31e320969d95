<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="fr" sourcelanguage="en">
  <context>
    <name>Geostat</name>
    <message>
      <source>0 none, 1 candidate, 2 significant.</source>
      <translation>0 aucune, 1 potentielle, 2 significative.</translation>
    </message>
    <message>
      <source>0 regular, 1 PLSO replaced by PLSm, 2 nothing but the mean.</source>
      <translation>0 normal, 1 PLSO remplacé par PLSm, 2 la moyenne seule.</translation>
    </message>
    <message>
      <source>0: the cell itself must pass. 3: any cell up to three cells away may.</source>
      <translation>0 : la cellule elle-même doit dépasser le seuil. 3 : toute cellule à trois cellules au plus suffit.</translation>
    </message>
    <message>
      <source>100 suit an area or a volume; a map of chances wants 500.</source>
      <translation>100 suffisent pour une surface ou un volume ; une carte de probabilités en demande 500.</translation>
    </message>
    <message>
      <source>90% from</source>
      <translation>À 90 %, de</translation>
    </message>
    <message>
      <source>95% interval</source>
      <translation>Intervalle à 95 %</translation>
    </message>
    <message>
      <source>95% should lie between</source>
      <translation>95 % attendus entre ces lignes</translation>
    </message>
    <message>
      <source>A CSV, TXT, XLSX or ODS file. You can also drop one on this window.</source>
      <translation>Un fichier CSV, TXT, XLSX ou ODS. Vous pouvez aussi en déposer un sur cette fenêtre.</translation>
    </message>
    <message>
      <source>A DXF has no CRS. The coordinates of “{path}” are in: {crs}.</source>
      <translation>Un DXF n’a pas de SCR. Les coordonnées de « {path} » sont en : {crs}.</translation>
    </message>
    <message>
      <source>A Shapefile cuts field names to ten characters: {fields}. A GeoPackage keeps them.</source>
      <translation>Un Shapefile tronque les noms de champs à dix caractères : {fields}. Un GeoPackage les conserve.</translation>
    </message>
    <message>
      <source>A band each.</source>
      <translation>Une bande chacune.</translation>
    </message>
    <message>
      <source>A band for each level.</source>
      <translation>Une bande par niveau.</translation>
    </message>
    <message>
      <source>A band for each map.</source>
      <translation>Une bande par carte.</translation>
    </message>
    <message>
      <source>A band for each threshold, in rising order.</source>
      <translation>Une bande par seuil, dans l’ordre croissant.</translation>
    </message>
    <message>
      <source>A band for each.</source>
      <translation>Une bande par classe.</translation>
    </message>
    <message>
      <source>A cell size of {pixel_size:g} gives {cells:,.0f} cells, and the limit is {limit:,}. Use a larger cell size, such as {suggestion:g}, or a smaller extent.</source>
      <translation>Une taille de cellule de {pixel_size:g} donne {cells:.0f} cellules, et la limite est de {limit}. Prenez des cellules plus grandes, par exemple {suggestion:g}, ou une emprise plus petite.</translation>
    </message>
    <message>
      <source>A covariate's effect is the change for one of its own units, taken as a straight line, with the others held fixed. The errors allow for the likeness of neighbouring samples, by generalised least squares.</source>
      <translation>L’effet d’une covariable est la variation pour une de ses propres unités, supposée linéaire, les autres étant fixées. Les erreurs tiennent compte de la ressemblance des échantillons voisins, par moindres carrés généralisés.</translation>
    </message>
    <message>
      <source>A difference needs just one other field.</source>
      <translation>Une différence demande un seul autre champ.</translation>
    </message>
    <message>
      <source>A drift in the coordinates (universal kriging).</source>
      <translation>Une dérive fonction des coordonnées (krigeage universel).</translation>
    </message>
    <message>
      <source>A field that holds the date, year, depth or analyte.</source>
      <translation>Un champ qui contient la date, l’année, la profondeur ou l’analyte.</translation>
    </message>
    <message>
      <source>A field without any boundary gives a line in about 5 surveys in 100. The lines can serve as barriers in kriging, or as edges of management zones.</source>
      <translation>Une parcelle sans frontière donne une ligne dans environ 5 levés sur 100. Les lignes peuvent servir de barrières au krigeage, ou de bords aux zones de gestion.</translation>
    </message>
    <message>
      <source>A field without any boundary shows as clear a step in {share} of surveys. A small step, or a small patch, may still have been missed.</source>
      <translation>Une parcelle sans frontière montre un saut aussi net dans {share} des levés. Un petit saut, ou une petite tache, a toutefois pu échapper.</translation>
    </message>
    <message>
      <source>A field without any boundary would show such a zone in about {level} of surveys.</source>
      <translation>Un champ sans aucune frontière montrerait une telle zone dans environ {level} des campagnes.</translation>
    </message>
    <message>
      <source>A fitted range ended at the limit of the search, so the variogram does not determine it. Try another cut-off, a trend, or a model without a sill.</source>
      <translation>Une portée ajustée a atteint la limite de la recherche : le variogramme ne la détermine pas. Essayez une autre distance maximale, une tendance ou un modèle sans palier.</translation>
    </message>
    <message>
      <source>A flood, or an uncertain level, needs that level. Give it as the threshold.</source>
      <translation>Une crue, ou un niveau incertain, demande ce niveau. Donnez-le comme seuil.</translation>
    </message>
    <message>
      <source>A harder test, for clustered points or for mapping far from them.</source>
      <translation>Un test plus sévère, pour des points groupés ou pour cartographier loin d’eux.</translation>
    </message>
    <message>
      <source>A joint test needs two fields at least. Choose another besides the first.</source>
      <translation>Un test conjoint demande au moins deux champs. Choisissez-en un autre en plus du premier.</translation>
    </message>
    <message>
      <source>A jump inflates the variogram, which then hides it. A complete model is never refitted.</source>
      <translation>Un saut gonfle le variogramme, qui le masque alors. Un modèle complet n’est jamais réajusté.</translation>
    </message>
    <message>
      <source>A jump of {jump:.3g} has a mean chance of {chance:.0%} of being seen.</source>
      <translation>Un saut de {jump:.3g} a en moyenne {chance:.0%} de chances d’être vu.</translation>
    </message>
    <message>
      <source>A known mean cannot go with a trend or covariates. Leave the mean empty.</source>
      <translation>Une moyenne connue ne va ni avec une tendance ni avec des covariables. Laissez la moyenne vide.</translation>
    </message>
    <message>
      <source>A map is smoother than the ground, so its highest and lowest classes are too small. “Simulation” gives true areas.</source>
      <translation>Une carte est plus lisse que le terrain : ses classes extrêmes sont donc trop petites. « Simulation » donne les vraies surfaces.</translation>
    </message>
    <message>
      <source>A map of a quantile needs its level, such as 0.95. Give one, or skip that output.</source>
      <translation>Une carte de quantile demande son niveau, par exemple 0.95. Donnez-le, ou renoncez à cette sortie.</translation>
    </message>
    <message>
      <source>A map of the chance of exceeding needs a threshold. Give one, or skip that output.</source>
      <translation>Une carte de probabilité de dépassement demande un seuil. Donnez-le, ou renoncez à cette sortie.</translation>
    </message>
    <message>
      <source>A median polish of the raster, before kriging.</source>
      <translation>Un polissage par médianes du raster, avant le krigeage.</translation>
    </message>
    <message>
      <source>A method is “as good” when it is within 2% of the best, or within 10% and chance could explain the gap.</source>
      <translation>Une méthode est « équivalente » si elle est à moins de 2 % de la meilleure, ou à moins de 10 % et que le hasard peut expliquer l’écart.</translation>
    </message>
    <message>
      <source>A model fitted to only {count} points is uncertain, and so are the error bars of its map. Aim for 50 points or more.</source>
      <translation>Un modèle ajusté sur {count} points seulement est incertain, tout comme les barres d’erreur de sa carte. Visez 50 points ou plus.</translation>
    </message>
    <message>
      <source>A polygon gets the mean over its area, and the total (mean times area), each with the right variance. Averaging the cells of a variance map would not give that. A line gets the mean along it.</source>
      <translation>Un polygone reçoit la moyenne sur sa surface et le total (moyenne fois surface), chacun avec la bonne variance, ce que ne donnerait pas la moyenne d’une carte de variance. Une ligne reçoit la moyenne le long de son tracé.</translation>
    </message>
    <message>
      <source>A polygon's neighbours predict {share:.0%} of its variation, with a typical error of {error}. The detail within the polygons rests on that.</source>
      <translation>Les voisins d’un polygone prédisent {share:.0%} de sa variation, avec une erreur typique de {error}. Le détail au sein des polygones en dépend.</translation>
    </message>
    <message>
      <source>A polygon's neighbours say little about it, with a typical error of {error}. Rely on the polygons' own values, and not on the detail within them.</source>
      <translation>Les voisins d’un polygone en disent peu sur lui, avec une erreur typique de {error}. Fiez-vous aux valeurs des polygones, et non au détail en leur sein.</translation>
    </message>
    <message>
      <source>A prescription needs a rate for each zone.</source>
      <translation>Une préconisation demande une dose pour chaque zone.</translation>
    </message>
    <message>
      <source>A prescription needs maps that are placed on the Earth. Assign their CRS.</source>
      <translation>Une préconisation demande des cartes situées sur la Terre. Attribuez-leur leur SCR.</translation>
    </message>
    <message>
      <source>A projected CRS for distances and results. If empty: the layer's, or a local one in metres for a layer in degrees.</source>
      <translation>Un SCR projeté pour les distances et les résultats. Si vide : celui de la couche, ou un SCR local en mètres pour une couche en degrés.</translation>
    </message>
    <message>
      <source>A quarter or more of the points look like outliers. They are more likely a second kind of ground than errors: consider mapping the two kinds apart.</source>
      <translation>Un quart des points ou plus semblent aberrants. Il s’agit plutôt d’un second type de terrain que d’erreurs : pensez à cartographier les deux séparément.</translation>
    </message>
    <message>
      <source>A random {checked:,} of the {count:,} points were predicted and scored.</source>
      <translation>{checked} points tirés au hasard parmi {count} ont été prédits et évalués.</translation>
    </message>
    <message>
      <source>A rate cannot be below zero.</source>
      <translation>Une dose ne peut pas être négative.</translation>
    </message>
    <message>
      <source>A real hot spot looks just like an error. Always look at the flagged samples, and name those that are real under “Samples to keep”.</source>
      <translation>Un vrai point chaud ressemble tout à fait à une erreur. Examinez toujours les échantillons signalés, et indiquez ceux qui sont réels sous « Échantillons à garder ».</translation>
    </message>
    <message>
      <source>A real hot spot looks just like an error: check each one against the field notes, and keep those that are real.</source>
      <translation>Un vrai point chaud ressemble tout à fait à une erreur : confrontez chacun aux notes de terrain, et gardez ceux qui sont réels.</translation>
    </message>
    <message>
      <source>A residual is the observed value less the predicted one.</source>
      <translation>Un résidu est la valeur observée moins la valeur prédite.</translation>
    </message>
    <message>
      <source>A residual is the observed value less the predicted one. The model is fitted once, to all the points.</source>
      <translation>Un résidu est la valeur observée moins la valeur prédite. Le modèle est ajusté une seule fois, sur tous les points.</translation>
    </message>
    <message>
      <source>A risk of {risk:g} needs at least {needed:,} realisations. Ask for more, or accept a larger risk.</source>
      <translation>Un risque de {risk:g} demande au moins {needed:,} réalisations. Demandez-en plus, ou acceptez un risque plus grand.</translation>
    </message>
    <message>
      <source>A run under way goes on.</source>
      <translation>Un calcul en cours se poursuit.</translation>
    </message>
    <message>
      <source>A sample that is left out gets its own class {right:.0%} of the time. Always choosing the commonest class would be right {commonest:.0%} of the time.</source>
      <translation>Un échantillon laissé de côté retrouve sa classe dans {right:.0%} des cas. Choisir toujours la classe la plus fréquente serait juste dans {commonest:.0%} des cas.</translation>
    </message>
    <message>
      <source>A share over 100% or under 0 marks fields that change in unlike ways there.</source>
      <translation>Une part de plus de 100 % ou de moins de 0 signale des champs qui y changent de façons différentes.</translation>
    </message>
    <message>
      <source>A sheet: running sums from the south-west corner</source>
      <translation>Un drap : sommes cumulées depuis le coin sud-ouest</translation>
    </message>
    <message>
      <source>A site's own grid, which has no CRS.</source>
      <translation>Le repère propre d’un site, qui n’a pas de SCR.</translation>
    </message>
    <message>
      <source>A source is missing</source>
      <translation>Une source manque</translation>
    </message>
    <message>
      <source>A spline goes with a linear trend, which was added. Its estimates and errors grow quickly outside the survey.</source>
      <translation>Une spline s’accompagne d’une tendance linéaire, qui a été ajoutée. Ses estimations et ses erreurs croissent vite hors de la zone échantillonnée.</translation>
    </message>
    <message>
      <source>A spline has no variogram to draw. Let the validation judge it.</source>
      <translation>Une spline n’a pas de variogramme à tracer. Laissez la validation en juger.</translation>
    </message>
    <message>
      <source>A spline needs neighbours that do not all lie on one line. Use more neighbours, search by sectors, or leave the neighbours to Geostat.</source>
      <translation>Une spline demande des voisins qui ne soient pas tous alignés. Prenez plus de voisins, cherchez par secteurs, ou laissez Geostat les choisir.</translation>
    </message>
    <message>
      <source>A standard deviation for each point.</source>
      <translation>Un écart type pour chaque point.</translation>
    </message>
    <message>
      <source>A step is what remains once the likeness of neighbouring samples is allowed for. Zones whose means differ without one can still be worth different rates, but their edges are a choice.</source>
      <translation>Le saut est ce qui reste une fois prise en compte la ressemblance des échantillons voisins. Des zones dont les moyennes diffèrent sans saut peuvent mériter des doses différentes, mais leurs bords sont un choix.</translation>
    </message>
    <message>
      <source>A value above {level} is likelier than not on {area}, or {share:.0%} of the map.</source>
      <translation>Une valeur supérieure à {level} a plus d’une chance sur deux sur {area}, soit {share:.0%} de la carte.</translation>
    </message>
    <message>
      <source>A value at the edge needs a study area, whose outline is that edge. Choose one.</source>
      <translation>Une valeur au bord demande une zone d’étude, dont le contour est ce bord. Choisissez-en une.</translation>
    </message>
    <message>
      <source>A value is extreme from this one up.</source>
      <translation>Une valeur est extrême à partir de celle-ci.</translation>
    </message>
    <message>
      <source>A veil over the places where the map knows no more than the mean.</source>
      <translation>Un voile sur les endroits où la carte n’en sait pas plus que la moyenne.</translation>
    </message>
    <message>
      <source>A volume is the area times the depth beyond the level, in the field's units.</source>
      <translation>Un volume est la surface fois l’épaisseur au-delà du niveau, dans l’unité du champ.</translation>
    </message>
    <message>
      <source>A workbook has no shapes, so “{path}” has only the fields. A GeoPackage has both.</source>
      <translation>Un classeur n’a pas de géométries : « {path} » ne contient que les champs. Un GeoPackage contient les deux.</translation>
    </message>
    <message>
      <source>A zone is a patch along a boundary, not the whole of it. Its p-value is a score that ranks the zones. Its step tends to be too large, since large steps are the ones found.</source>
      <translation>Une zone est un tronçon de frontière, non la frontière entière. Sa p-valeur est un score qui classe les zones. Son saut tend à être surestimé, car ce sont les grands sauts que l’on détecte.</translation>
    </message>
    <message>
      <source>About half of the residuals are equal, so they have no scale to judge their tails by. Use data that vary continuously.</source>
      <translation>Environ la moitié des résidus sont égaux : il n’y a pas d’échelle pour juger leurs queues. Utilisez des données qui varient continûment.</translation>
    </message>
    <message>
      <source>Above the ground. A profile is cut where the water stands deeper.</source>
      <translation>Au-dessus du sol. Un profil est coupé là où l’eau est plus profonde.</translation>
    </message>
    <message>
      <source>Abrupt change</source>
      <translation>Changement abrupt</translation>
    </message>
    <message>
      <source>Abrupt change in {field}</source>
      <translation>Changement abrupt de {field}</translation>
    </message>
    <message>
      <source>Accepted risk</source>
      <translation>Risque accepté</translation>
    </message>
    <message>
      <source>Acre</source>
      <translation>Acre</translation>
    </message>
    <message>
      <source>Across the clearest, values rise by about {step} towards azimuth {azimuth:.0f}°.</source>
      <translation>À travers la plus nette, les valeurs montent d’environ {step} vers l’azimut {azimuth:.0f}°.</translation>
    </message>
    <message>
      <source>Across the clearest, values step by about {step}, most likely {low} to {high}.</source>
      <translation>À travers la plus nette, les valeurs sautent d’environ {step}, très probablement de {low} à {high}.</translation>
    </message>
    <message>
      <source>Add a structure</source>
      <translation>Ajouter une structure</translation>
    </message>
    <message>
      <source>Add steepness, aspect and gradient</source>
      <translation>Ajouter la pente, l’exposition et le gradient</translation>
    </message>
    <message>
      <source>Add the points to the project.</source>
      <translation>Ajouter les points au projet.</translation>
    </message>
    <message>
      <source>Add the slope of truth on estimate</source>
      <translation>Ajouter la pente du vrai sur l’estimé</translation>
    </message>
    <message>
      <source>Add them</source>
      <translation>Les ajouter</translation>
    </message>
    <message>
      <source>Additive and geometric models.</source>
      <translation>Modèles additif et géométrique.</translation>
    </message>
    <message>
      <source>Additive: cokriging</source>
      <translation>Additif : cokrigeage</translation>
    </message>
    <message>
      <source>Additive: two steps</source>
      <translation>Additif : en deux temps</translation>
    </message>
    <message>
      <source>Additive: two steps, excess spread evenly</source>
      <translation>Additif : en deux temps, excès uniforme</translation>
    </message>
    <message>
      <source>Adds the flooded area, volume and depth, and the risk to each profile.</source>
      <translation>Ajoute la surface inondée, le volume et la profondeur, et le risque de chaque profil.</translation>
    </message>
    <message>
      <source>Adopt this method.</source>
      <translation>Adopter cette méthode.</translation>
    </message>
    <message>
      <source>Advised</source>
      <translation>Conseillé</translation>
    </message>
    <message>
      <source>Advised number of zones</source>
      <translation>Nombre de zones conseillé</translation>
    </message>
    <message>
      <source>After the cut</source>
      <translation>Après la coupure</translation>
    </message>
    <message>
      <source>Against ordinary kriging</source>
      <translation>Écart au krigeage ordinaire</translation>
    </message>
    <message>
      <source>Against the best</source>
      <translation>Écart à la meilleure</translation>
    </message>
    <message>
      <source>Against the fitted stable law</source>
      <translation>Face à la loi stable ajustée</translation>
    </message>
    <message>
      <source>All candidates. Fields: zone, area, p_value, peak_t, significant, peak_x, peak_y, direction, step, samples, border, outlier.</source>
      <translation>Toutes les zones potentielles. Champs : zone, area, p_value, peak_t, significant, peak_x, peak_y, direction, step, samples, border, outlier.</translation>
    </message>
    <message>
      <source>All pairs</source>
      <translation>Toutes les paires</translation>
    </message>
    <message>
      <source>All the background</source>
      <translation>Tout le fond</translation>
    </message>
    <message>
      <source>All the measurements</source>
      <translation>Toutes les mesures</translation>
    </message>
    <message>
      <source>All the samples, with p_outlier, outlier, expected, score and cleaned.</source>
      <translation>Tous les échantillons, avec p_outlier, outlier, expected, score et cleaned.</translation>
    </message>
    <message>
      <source>All the values</source>
      <translation>Toutes les valeurs</translation>
    </message>
    <message>
      <source>All together</source>
      <translation>Toutes confondues</translation>
    </message>
    <message>
      <source>Allowing for their correlation</source>
      <translation>En tenant compte de leur corrélation</translation>
    </message>
    <message>
      <source>Also set in the workbench: {parameters}.</source>
      <translation>Aussi réglé dans l’atelier : {parameters}.</translation>
    </message>
    <message>
      <source>Always</source>
      <translation>Toujours</translation>
    </message>
    <message>
      <source>Amounts</source>
      <translation>Quantités</translation>
    </message>
    <message>
      <source>An edge that runs near one of these lines is moved onto it.</source>
      <translation>Un bord qui passe près d’une de ces lignes y est déplacé.</translation>
    </message>
    <message>
      <source>An expression. These samples are always flagged.</source>
      <translation>Une expression. Ces échantillons sont toujours signalés.</translation>
    </message>
    <message>
      <source>An expression. These samples are never flagged.</source>
      <translation>Une expression. Ces échantillons ne sont jamais signalés.</translation>
    </message>
    <message>
      <source>An indicator jumps between 0 and 1, so its model cannot be smooth at the origin. Use an exponential or spherical model.</source>
      <translation>Une indicatrice saute de 0 à 1 : son modèle ne peut pas être régulier à l’origine. Prenez un modèle exponentiel ou sphérique.</translation>
    </message>
    <message>
      <source>An output would overwrite the input layer “{layer}”. Choose another name for it.</source>
      <translation>Une sortie écraserait la couche d’entrée « {layer} ». Donnez-lui un autre nom.</translation>
    </message>
    <message>
      <source>An update draws the zones again, and each rate stays with its zone's number. So a place may get another rate: check the rates before they are applied.</source>
      <translation>Une actualisation retrace les zones, et chaque dose reste attachée au numéro de sa zone. Un endroit peut donc recevoir une autre dose : vérifiez les doses avant de les appliquer.</translation>
    </message>
    <message>
      <source>Angle of dip</source>
      <translation>Angle de pendage</translation>
    </message>
    <message>
      <source>Angle tolerance</source>
      <translation>Tolérance angulaire</translation>
    </message>
    <message>
      <source>Anisotropy</source>
      <translation>Anisotropie</translation>
    </message>
    <message>
      <source>Answers</source>
      <translation>Réponses</translation>
    </message>
    <message>
      <source>Are my maps related, or exact?</source>
      <translation>Mes cartes sont-elles liées, exactes ?</translation>
    </message>
    <message>
      <source>Are the errors of kriging Gaussian, so that its intervals can be trusted? Fits a stable law to the residuals of points or of a raster. A tail index α of 2 means Gaussian; the lower it is, the more a few extreme values dominate.</source>
      <translation>Les erreurs du krigeage sont-elles gaussiennes, de sorte que ses intervalles soient fiables ? Ajuste une loi stable aux résidus de points ou d’un raster. Un indice de queue α de 2 signifie gaussien ; plus il est bas, plus quelques valeurs extrêmes dominent.</translation>
    </message>
    <message>
      <source>Area</source>
      <translation>Surface</translation>
    </message>
    <message>
      <source>Area above the level</source>
      <translation>Surface au-dessus du niveau</translation>
    </message>
    <message>
      <source>Area below the level</source>
      <translation>Surface sous le niveau</translation>
    </message>
    <message>
      <source>Areas and lengths</source>
      <translation>Surfaces et longueurs</translation>
    </message>
    <message>
      <source>As advised</source>
      <translation>Comme conseillé</translation>
    </message>
    <message>
      <source>As in the thesis</source>
      <translation>Comme dans la thèse</translation>
    </message>
    <message>
      <source>As you asked, {kept} sample(s) were kept whatever their value, and {dropped} dropped.</source>
      <translation>À votre demande, {kept} échantillon(s) gardé(s) quelle que soit leur valeur, et {dropped} écarté(s).</translation>
    </message>
    <message>
      <source>Ask for {count} at most, or clip the raster to a smaller part.</source>
      <translation>Demandez-en {count} au plus, ou découpez une partie plus petite du raster.</translation>
    </message>
    <message>
      <source>Aspect</source>
      <translation>Exposition</translation>
    </message>
    <message>
      <source>At most {count}.</source>
      <translation>{count} au plus.</translation>
    </message>
    <message>
      <source>At points. Fields: steepness, aspect, grad_x and grad_y, and their standard errors, whose names end in _se.</source>
      <translation>Aux points. Champs : steepness, aspect, grad_x et grad_y, et leurs écarts types, dont les noms finissent par _se.</translation>
    </message>
    <message>
      <source>At the samples, they hold {share} of the variation of {field}.</source>
      <translation>Aux échantillons, elles rendent compte de {share} de la variation de {field}.</translation>
    </message>
    <message>
      <source>At {share:.0%} of the places the kriged chances fell outside 0 to 1, or rose with the threshold, and were repaired.</source>
      <translation>En {share:.0%} des lieux, les probabilités krigées sortaient de 0 à 1 ou croissaient avec le seuil ; elles ont été corrigées.</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>Automatique</translation>
    </message>
    <message>
      <source>Automatic takes the normal scores of skewed values.</source>
      <translation>Automatique prend les scores normaux des valeurs dissymétriques.</translation>
    </message>
    <message>
      <source>Automatic warp</source>
      <translation>Déformation automatique</translation>
    </message>
    <message>
      <source>Automatic warps skewed values if that helps, unless a model or a mean is given. The model describes the transformed values; results are in the field's units.</source>
      <translation>« Automatique » déforme les valeurs asymétriques si cela aide, sauf si un modèle ou une moyenne est donné. Le modèle décrit les valeurs transformées ; les résultats sont dans l’unité du champ.</translation>
    </message>
    <message>
      <source>Automatic: with the likeliest step taken out</source>
      <translation>Automatique : après retrait du saut le plus vraisemblable</translation>
    </message>
    <message>
      <source>Average</source>
      <translation>Moyenne</translation>
    </message>
    <message>
      <source>Azimuth</source>
      <translation>Azimut</translation>
    </message>
    <message>
      <source>Azimuths, such as 0; 45; 90; 135. If empty, all directions together.</source>
      <translation>Des azimuts, par exemple 0; 45; 90; 135. Si vide, toutes directions confondues.</translation>
    </message>
    <message>
      <source>Background</source>
      <translation>Fond</translation>
    </message>
    <message>
      <source>Background values rise near the extremes, so the highs grade into their surroundings. The additive and geometric models do not fit such data: prefer ordinary kriging.</source>
      <translation>Les valeurs du fond montent près des extrêmes : les fortes valeurs se fondent dans leur voisinage. Les modèles additif et géométrique ne conviennent pas à de telles données : préférez le krigeage ordinaire.</translation>
    </message>
    <message>
      <source>Band {band} of raster “{layer}” was used.</source>
      <translation>La bande {band} du raster « {layer} » a été utilisée.</translation>
    </message>
    <message>
      <source>Bands</source>
      <translation>Bandes</translation>
    </message>
    <message>
      <source>Bands: the rise to the east and to the north, then their standard errors.</source>
      <translation>Bandes : la montée vers l’est et vers le nord, puis leurs écarts types.</translation>
    </message>
    <message>
      <source>Bandwidth</source>
      <translation>Largeur de bande</translation>
    </message>
    <message>
      <source>Barriers</source>
      <translation>Barrières</translation>
    </message>
    <message>
      <source>Barriers and shores</source>
      <translation>Barrières et rivages</translation>
    </message>
    <message>
      <source>Best of a field that none of the maps was made from.</source>
      <translation>De préférence d’un champ qui n’a servi à aucune des cartes.</translation>
    </message>
    <message>
      <source>Between the limits of classes and contours. If empty, they follow the map's values.</source>
      <translation>Entre les limites des classes et des isolignes. Si vide, elles suivent les valeurs de la carte.</translation>
    </message>
    <message>
      <source>Beyond this from the centre, the warp is logarithmic.</source>
      <translation>Au-delà de cet écart au centre, la déformation est logarithmique.</translation>
    </message>
    <message>
      <source>Bias</source>
      <translation>Biais</translation>
    </message>
    <message>
      <source>Border check</source>
      <translation>Effet de bord</translation>
    </message>
    <message>
      <source>Border check: the background does not rise near the extremes, so the additive and geometric models may be used.</source>
      <translation>Effet de bord : le fond ne monte pas près des extrêmes ; les modèles additif et géométrique sont utilisables.</translation>
    </message>
    <message>
      <source>Border check: the background rises near the extremes, so the additive and geometric models do not suit these data.</source>
      <translation>Effet de bord : le fond monte près des extrêmes ; les modèles additif et géométrique ne conviennent pas à ces données.</translation>
    </message>
    <message>
      <source>Both below the threshold</source>
      <translation>Les deux sous le seuil</translation>
    </message>
    <message>
      <source>Both flatter a field that a map was made from.</source>
      <translation>Les deux flattent un champ qui a servi à une carte.</translation>
    </message>
    <message>
      <source>Both rasters are kriged maps, which are smoother than the ground. If they come from one survey, test its two fields instead.</source>
      <translation>Les deux rasters sont des cartes krigées, plus lisses que le terrain. Si elles viennent d’une même campagne, testez plutôt ses deux champs.</translation>
    </message>
    <message>
      <source>Boundaries</source>
      <translation>Frontières</translation>
    </message>
    <message>
      <source>Boundaries to follow</source>
      <translation>Frontières à suivre</translation>
    </message>
    <message>
      <source>Boundaries were looked for at {count} places spread over the survey, and then placed with more of the points beside them. To find small patches, trace one part at a time.</source>
      <translation>Les frontières ont été cherchées en {count} lieux répartis sur le levé, puis placées avec davantage de points voisins. Pour trouver de petites taches, traitez une partie à la fois.</translation>
    </message>
    <message>
      <source>Boundary lines in {field}</source>
      <translation>Lignes de frontière de {field}</translation>
    </message>
    <message>
      <source>Bounds</source>
      <translation>Bornes</translation>
    </message>
    <message>
      <source>By direction</source>
      <translation>Par direction</translation>
    </message>
    <message>
      <source>By their letters, “{x}” is a latitude or “{y}” a longitude. Swap them.</source>
      <translation>D’après leurs lettres, « {x} » est une latitude ou « {y} » une longitude. Échangez-les.</translation>
    </message>
    <message>
      <source>CRS</source>
      <translation>SCR</translation>
    </message>
    <message>
      <source>CRS of the coordinates</source>
      <translation>SCR des coordonnées</translation>
    </message>
    <message>
      <source>CSV, TSV, TXT, XLSX or ODS.</source>
      <translation>CSV, TSV, TXT, XLSX ou ODS.</translation>
    </message>
    <message>
      <source>Cadmium (ppm)</source>
      <translation>Cadmium (ppm)</translation>
    </message>
    <message>
      <source>Calibrated by simulation</source>
      <translation>Calibré par simulation</translation>
    </message>
    <message>
      <source>Calibrated variance</source>
      <translation>Variance calibrée</translation>
    </message>
    <message>
      <source>Can I have the checks as reports?</source>
      <translation>Un rapport de contrôle ?</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Annuler</translation>
    </message>
    <message>
      <source>Candidate</source>
      <translation>Zone potentielle</translation>
    </message>
    <message>
      <source>Candidate, not significant</source>
      <translation>Zone potentielle, non significative</translation>
    </message>
    <message>
      <source>Cell size</source>
      <translation>Taille de cellule</translation>
    </message>
    <message>
      <source>Cells join only if their directions differ by fewer degrees. 30 is usual.</source>
      <translation>Deux cellules ne se rejoignent que si leurs directions diffèrent de moins de degrés. 30 est courant.</translation>
    </message>
    <message>
      <source>Centre</source>
      <translation>Centre</translation>
    </message>
    <message>
      <source>Centre of the values</source>
      <translation>Centre des valeurs</translation>
    </message>
    <message>
      <source>Chance of a false alarm</source>
      <translation>Risque de fausse alarme</translation>
    </message>
    <message>
      <source>Chance of an extreme</source>
      <translation>Probabilité d’un extrême</translation>
    </message>
    <message>
      <source>Chance of being an outlier</source>
      <translation>Probabilité d’être aberrant</translation>
    </message>
    <message>
      <source>Chance of being cut</source>
      <translation>Probabilité d’être coupé</translation>
    </message>
    <message>
      <source>Chance of each class</source>
      <translation>Probabilité de chaque classe</translation>
    </message>
    <message>
      <source>Chance of exceeding the threshold</source>
      <translation>Probabilité de dépasser le seuil</translation>
    </message>
    <message>
      <source>Chance of exceeding {level}</source>
      <translation>Probabilité de dépasser {level}</translation>
    </message>
    <message>
      <source>Chance of flooding</source>
      <translation>Probabilité d’inondation</translation>
    </message>
    <message>
      <source>Chance of improvement</source>
      <translation>Probabilité d’amélioration</translation>
    </message>
    <message>
      <source>Chance of seeing a jump of {jump}</source>
      <translation>Probabilité de voir un saut de {jump}</translation>
    </message>
    <message>
      <source>Chance of the higher side</source>
      <translation>Probabilité du côté haut</translation>
    </message>
    <message>
      <source>Chance of {name}</source>
      <translation>Probabilité de {name}</translation>
    </message>
    <message>
      <source>Chance that {field} exceeds {threshold:g}</source>
      <translation>Probabilité que {field} dépasse {threshold:g}</translation>
    </message>
    <message>
      <source>Chance, from 0 to 1</source>
      <translation>Probabilité, de 0 à 1</translation>
    </message>
    <message>
      <source>Check points</source>
      <translation>Points de contrôle</translation>
    </message>
    <message>
      <source>Check that part of the map, or give a lower and an upper bound.</source>
      <translation>Vérifiez cette partie de la carte, ou donnez une borne inférieure et une borne supérieure.</translation>
    </message>
    <message>
      <source>Check the CRS.</source>
      <translation>Vérifiez le SCR.</translation>
    </message>
    <message>
      <source>Check the texts of layout “{layout}”: you rewrote a part that has now changed, and your words were kept.</source>
      <translation>Vérifiez les textes de la mise en page « {layout} » : vous avez réécrit un passage qui vient de changer, et vos mots ont été gardés.</translation>
    </message>
    <message>
      <source>Choose a point layer or open a table, choose a field, then press Run. That is enough for a map and its uncertainty. The other pages are there when you want to look closer or decide for yourself.</source>
      <translation>Choisissez une couche de points ou ouvrez un tableau, choisissez un champ, puis lancez le calcul. Cela suffit pour une carte et son incertitude. Les autres pages servent à regarder de plus près ou à décider vous-même.</translation>
    </message>
    <message>
      <source>Choose a point layer, open a table or drop one here, or try the sample data.</source>
      <translation>Choisissez une couche de points, ouvrez un tableau ou déposez-le ici, ou essayez les données d’exemple.</translation>
    </message>
    <message>
      <source>Choose a point layer, or else give a complete model and an extent or a study area.</source>
      <translation>Choisissez une couche de points, ou bien donnez un modèle complet et une emprise ou une zone d’étude.</translation>
    </message>
    <message>
      <source>Choose a point layer.</source>
      <translation>Choisissez une couche de points.</translation>
    </message>
    <message>
      <source>Choose a table.</source>
      <translation>Choisissez un tableau.</translation>
    </message>
    <message>
      <source>Choose any two of the four: the field, the other field and the two rasters.</source>
      <translation>Choisissez deux des quatre : le champ, l’autre champ et les deux rasters.</translation>
    </message>
    <message>
      <source>Choose at least one field.</source>
      <translation>Choisissez au moins un champ.</translation>
    </message>
    <message>
      <source>Choose at least one map, such as an estimate of Kriging.</source>
      <translation>Choisissez au moins une carte, par exemple une estimation du Krigeage.</translation>
    </message>
    <message>
      <source>Choose at least one secondary field.</source>
      <translation>Choisissez au moins un champ auxiliaire.</translation>
    </message>
    <message>
      <source>Choose either a point layer or a raster, and not both.</source>
      <translation>Choisissez soit une couche de points, soit un raster, mais pas les deux.</translation>
    </message>
    <message>
      <source>Choose either a vector layer or a raster, and not both.</source>
      <translation>Choisissez une couche vecteur ou un raster, et non les deux.</translation>
    </message>
    <message>
      <source>Choose just two maps: two fields, two rasters, or a field and a raster.</source>
      <translation>Choisissez exactement deux cartes : deux champs, deux rasters, ou un champ et un raster.</translation>
    </message>
    <message>
      <source>Choose the CRS of the drawing under “Working CRS”.</source>
      <translation>Choisissez le SCR du dessin sous « SCR de travail ».</translation>
    </message>
    <message>
      <source>Choose the field to map. It can be left empty only for points that have a Z.</source>
      <translation>Choisissez le champ à cartographier. Il ne peut rester vide que pour des points qui ont un Z.</translation>
    </message>
    <message>
      <source>Circular</source>
      <translation>Circulaire</translation>
    </message>
    <message>
      <source>Class</source>
      <translation>Classe</translation>
    </message>
    <message>
      <source>Classes are always tested by simulation.</source>
      <translation>Les classes sont toujours testées par simulation.</translation>
    </message>
    <message>
      <source>Classes as polygons</source>
      <translation>Classes en polygones</translation>
    </message>
    <message>
      <source>Classes of {field}</source>
      <translation>Classes de {field}</translation>
    </message>
    <message>
      <source>Clay (%)</source>
      <translation>Argile (%)</translation>
    </message>
    <message>
      <source>Clean outliers first</source>
      <translation>Corriger d’abord les aberrants</translation>
    </message>
    <message>
      <source>Clean tracks</source>
      <translation>Nettoyer des traces</translation>
    </message>
    <message>
      <source>Click a bar, or drag across several, to select those points on the canvas.</source>
      <translation>Cliquez sur une barre, ou glissez sur plusieurs, pour sélectionner ces points sur la carte.</translation>
    </message>
    <message>
      <source>Click a line to zoom the canvas to it.</source>
      <translation>Cliquez sur une ligne pour y zoomer le canevas.</translation>
    </message>
    <message>
      <source>Click a pair, or drag a box, to select those points on the canvas.</source>
      <translation>Cliquez sur une paire, ou tracez un cadre, pour sélectionner ces points sur la carte.</translation>
    </message>
    <message>
      <source>Click a point to flash it on the canvas.</source>
      <translation>Cliquez sur un point pour le faire clignoter sur la carte.</translation>
    </message>
    <message>
      <source>Click a result in the list for its verdict.</source>
      <translation>Cliquez sur un résultat de la liste pour lire son verdict.</translation>
    </message>
    <message>
      <source>Click a row to see the sample on the canvas. Untick it to keep it.</source>
      <translation>Cliquez sur une ligne pour voir l’échantillon sur la carte. Décochez-le pour le garder.</translation>
    </message>
    <message>
      <source>Click a zone to zoom the canvas to it.</source>
      <translation>Cliquez sur une zone pour y zoomer.</translation>
    </message>
    <message>
      <source>Click anywhere on the map.</source>
      <translation>Cliquez n’importe où sur la carte.</translation>
    </message>
    <message>
      <source>Click the map for the estimate there, its interval, and the samples that made it.</source>
      <translation>Cliquez sur la carte pour obtenir l’estimation, son intervalle et les échantillons qui l’ont faite.</translation>
    </message>
    <message>
      <source>Clipping width</source>
      <translation>Largeur d’écrêtage</translation>
    </message>
    <message>
      <source>Close</source>
      <translation>Fermer</translation>
    </message>
    <message>
      <source>Close without adding anything.</source>
      <translation>Fermer sans rien ajouter.</translation>
    </message>
    <message>
      <source>Closed</source>
      <translation>Fermée</translation>
    </message>
    <message>
      <source>Cloud</source>
      <translation>Nuée</translation>
    </message>
    <message>
      <source>Codes for missing values</source>
      <translation>Codes de valeur manquante</translation>
    </message>
    <message>
      <source>Codes for values below the limit</source>
      <translation>Codes des valeurs sous la limite</translation>
    </message>
    <message>
      <source>Coincident points</source>
      <translation>Points confondus</translation>
    </message>
    <message>
      <source>Coincident points gave their maximum: {count} points share {locations} location(s).</source>
      <translation>Le maximum des points confondus a été retenu : {count} points se partagent {locations} position(s).</translation>
    </message>
    <message>
      <source>Coincident points gave their median: {count} points share {locations} location(s).</source>
      <translation>La médiane des points confondus a été retenue : {count} points se partagent {locations} position(s).</translation>
    </message>
    <message>
      <source>Coincident points gave their minimum: {count} points share {locations} location(s).</source>
      <translation>Le minimum des points confondus a été retenu : {count} points se partagent {locations} position(s).</translation>
    </message>
    <message>
      <source>Coincident points were averaged: {count} points share {locations} location(s).</source>
      <translation>La moyenne des points confondus a été retenue : {count} points se partagent {locations} position(s).</translation>
    </message>
    <message>
      <source>Coincident points were kept as repeated measurements: {count} points share {locations} location(s).</source>
      <translation>Les points confondus ont été gardés comme mesures répétées : {count} points se partagent {locations} position(s).</translation>
    </message>
    <message>
      <source>Cokriging</source>
      <translation>Cokrigeage</translation>
    </message>
    <message>
      <source>Cokriging needs a model with more than a nugget. Add a structure, or leave it empty.</source>
      <translation>Le cokrigeage demande plus qu’un effet de pépite. Ajoutez une structure, ou laissez le modèle vide.</translation>
    </message>
    <message>
      <source>Column “{name}”: “{text}” was read as {value:.10g}, to suit the other columns. If that is wrong, set “Decimal mark”.</source>
      <translation>Colonne « {name} » : « {text} » a été lu comme {value:.10g}, en accord avec les autres colonnes. Si c’est faux, réglez « Séparateur décimal ».</translation>
    </message>
    <message>
      <source>Combining several fields</source>
      <translation>Combinaison de plusieurs champs</translation>
    </message>
    <message>
      <source>Comma (1.234,5)</source>
      <translation>Virgule (1.234,5)</translation>
    </message>
    <message>
      <source>Compare methods</source>
      <translation>Comparer les méthodes</translation>
    </message>
    <message>
      <source>Confidence bound</source>
      <translation>Borne de confiance</translation>
    </message>
    <message>
      <source>Contents</source>
      <translation>Sommaire</translation>
    </message>
    <message>
      <source>Contour lines</source>
      <translation>Isolignes</translation>
    </message>
    <message>
      <source>Contour lines take no position error and no polygons. Leave those out.</source>
      <translation>Les courbes de niveau n’acceptent ni erreur de position ni polygones. Retirez-les.</translation>
    </message>
    <message>
      <source>Coordinates must have the shape (n, 2) and values the shape (n,), but they have {xy_shape} and {values_shape}.</source>
      <translation>Les coordonnées doivent avoir la forme (n, 2) et les valeurs la forme (n,), mais elles ont {xy_shape} et {values_shape}.</translation>
    </message>
    <message>
      <source>Coordinates such as ({x:.10g}, {y:.10g}) have a latitude beyond the poles, so X and Y look swapped. Put them right with “Swap X and Y coordinates”.</source>
      <translation>Des coordonnées comme ({x:.10g}, {y:.10g}) ont une latitude au-delà des pôles : X et Y semblent inversés. Rétablissez-les avec « Permuter les coordonnées X et Y ».</translation>
    </message>
    <message>
      <source>Coordinates such as ({x:.10g}, {y:.10g}) lie outside the area of {crs}.</source>
      <translation>Des coordonnées comme ({x:.10g} ; {y:.10g}) sont hors du domaine de {crs}.</translation>
    </message>
    <message>
      <source>Coordinates such as ({x:.10g}, {y:.10g}) look like degrees, but the layer is not marked so, and they were used as lengths. If they are longitude and latitude, this result is distorted and misplaced: set the CRS to EPSG:4326 with “Assign projection”.</source>
      <translation>Des coordonnées comme ({x:.10g}, {y:.10g}) ressemblent à des degrés, mais la couche n’est pas déclarée ainsi, et elles ont été prises pour des longueurs. S’il s’agit de longitude et de latitude, ce résultat est déformé et mal placé : attribuez le SCR EPSG:4326 avec « Assigner une projection ».</translation>
    </message>
    <message>
      <source>Copies</source>
      <translation>Copies</translation>
    </message>
    <message>
      <source>Copies of the raster</source>
      <translation>Copies du raster</translation>
    </message>
    <message>
      <source>Copies of the vector layer</source>
      <translation>Copies de la couche vecteur</translation>
    </message>
    <message>
      <source>Copies the targets and adds the kriging estimate, its variance and its standard error to each. The samples and the targets may be in different CRSs.</source>
      <translation>Copie les cibles et ajoute à chacune l’estimation par krigeage, sa variance et son écart type. Les échantillons et les cibles peuvent être dans des SCR différents.</translation>
    </message>
    <message>
      <source>Copper (ppm)</source>
      <translation>Cuivre (ppm)</translation>
    </message>
    <message>
      <source>Copy</source>
      <translation>Copier</translation>
    </message>
    <message>
      <source>Copy a command that does the same as Run.</source>
      <translation>Copier une commande qui fait la même chose qu’Exécuter.</translation>
    </message>
    <message>
      <source>Copy as</source>
      <translation>Copier en</translation>
    </message>
    <message>
      <source>Copy as Python</source>
      <translation>Copier en Python</translation>
    </message>
    <message>
      <source>Copy as qgis_process</source>
      <translation>Copier pour qgis_process</translation>
    </message>
    <message>
      <source>Copy as qgis_process, for Command Prompt</source>
      <translation>Copier pour qgis_process, dans l’invite de commandes</translation>
    </message>
    <message>
      <source>Copy as qgis_process, for PowerShell</source>
      <translation>Copier pour qgis_process, dans PowerShell</translation>
    </message>
    <message>
      <source>Copy the model text, with all its digits.</source>
      <translation>Copier le texte du modèle, avec tous ses chiffres.</translation>
    </message>
    <message>
      <source>Copy {number}</source>
      <translation>Copie {number}</translation>
    </message>
    <message>
      <source>Correlation</source>
      <translation>Corrélation</translation>
    </message>
    <message>
      <source>Correlation of two maps</source>
      <translation>Corrélation de deux cartes</translation>
    </message>
    <message>
      <source>Correlation of {first} and {second}</source>
      <translation>Corrélation de {first} et {second}</translation>
    </message>
    <message>
      <source>Covariance weighting</source>
      <translation>Pondération par la covariance</translation>
    </message>
    <message>
      <source>Covariate “{layer}” has no value at any point. Check its extent and its CRS.</source>
      <translation>La covariable « {layer} » n’a de valeur en aucun point. Vérifiez son emprise et son SCR.</translation>
    </message>
    <message>
      <source>Covariate “{name}” adds nothing to what the points say, and has no effect on the map.</source>
      <translation>La covariable « {name} » n’ajoute rien à ce que disent les points, et n’a pas d’effet sur la carte.</translation>
    </message>
    <message>
      <source>Covariate “{name}” helps, and the map follows it.</source>
      <translation>La covariable « {name} » est utile, et la carte la suit.</translation>
    </message>
    <message>
      <source>Covariates</source>
      <translation>Covariables</translation>
    </message>
    <message>
      <source>Covariates in classes</source>
      <translation>Covariables en classes</translation>
    </message>
    <message>
      <source>Covariates offered: {names}.</source>
      <translation>Covariables proposées : {names}.</translation>
    </message>
    <message>
      <source>Coverage</source>
      <translation>Couverture</translation>
    </message>
    <message>
      <source>Coverage of 95% intervals</source>
      <translation>Couverture des intervalles à 95 %</translation>
    </message>
    <message>
      <source>Criterion</source>
      <translation>Critère</translation>
    </message>
    <message>
      <source>Cross-validates kriging with several models, a trend and transforms, and other predictors, against inverse distance and the nearest neighbour. It ranks them by their typical error, and says when a difference is too small to matter.</source>
      <translation>Soumet à la validation croisée le krigeage avec plusieurs modèles, une tendance et des transformations, ainsi que d’autres prédicteurs, face à l’inverse de la distance et au plus proche voisin. Les classe selon leur erreur typique, et dit quand un écart est trop faible pour compter.</translation>
    </message>
    <message>
      <source>Cross-validation</source>
      <translation>Validation croisée</translation>
    </message>
    <message>
      <source>Cross-validation of {field}</source>
      <translation>Validation croisée de {field}</translation>
    </message>
    <message>
      <source>Cubic</source>
      <translation>Cubique</translation>
    </message>
    <message>
      <source>Cubic spline</source>
      <translation>Spline cubique</translation>
    </message>
    <message>
      <source>Curvature matrix Λ</source>
      <translation>Matrice de courbure Λ</translation>
    </message>
    <message>
      <source>Cut</source>
      <translation>Coupure</translation>
    </message>
    <message>
      <source>Cut the mean variance</source>
      <translation>Réduire la variance moyenne</translation>
    </message>
    <message>
      <source>Cuts a field into zones that are alike in one or more maps, such as yield, clay and pH. The polygons are smooth, and none is too small for a machine. The maps are enough: the number of zones is advised.</source>
      <translation>Découpe une parcelle en zones homogènes sur une ou plusieurs cartes, comme le rendement, l’argile et le pH. Les polygones sont lisses, et aucun n’est trop petit pour une machine. Les cartes suffisent : le nombre de zones est conseillé.</translation>
    </message>
    <message>
      <source>Cuts the error by</source>
      <translation>Erreur réduite de</translation>
    </message>
    <message>
      <source>Data</source>
      <translation>Données</translation>
    </message>
    <message>
      <source>Data on polygons</source>
      <translation>Données sur polygones</translation>
    </message>
    <message>
      <source>Data, sized by pairs</source>
      <translation>Données (taille : paires)</translation>
    </message>
    <message>
      <source>Date</source>
      <translation>Date</translation>
    </message>
    <message>
      <source>Decimal mark</source>
      <translation>Séparateur décimal</translation>
    </message>
    <message>
      <source>Decluster</source>
      <translation>Dégrouper</translation>
    </message>
    <message>
      <source>Deepest water over it</source>
      <translation>Plus grande hauteur d’eau dessus</translation>
    </message>
    <message>
      <source>Degrees</source>
      <translation>Degrés</translation>
    </message>
    <message>
      <source>Degrees may be decimal, in degrees and minutes, or as NMEA writes them. Other coordinates need their CRS, which is never guessed.</source>
      <translation>Les degrés peuvent être décimaux, en degrés et minutes, ou au format NMEA. Les autres coordonnées demandent leur SCR, qui n’est jamais deviné.</translation>
    </message>
    <message>
      <source>Degrees on each side of a direction.</source>
      <translation>En degrés, de part et d’autre d’une direction.</translation>
    </message>
    <message>
      <source>Delete them…</source>
      <translation>Les supprimer…</translation>
    </message>
    <message>
      <source>Describe asinh((value − centre)/width), which tames skew.</source>
      <translation>Décrire asinh((valeur − centre)/largeur), ce qui atténue l’asymétrie.</translation>
    </message>
    <message>
      <source>Detached bits of the study area are under the smallest area, and have no zone: {share:.2%} of it.</source>
      <translation>Des morceaux détachés de la zone d’étude sont sous la surface minimale, et n’ont pas de zone : {share:.2%} du total.</translation>
    </message>
    <message>
      <source>Details</source>
      <translation>Détails</translation>
    </message>
    <message>
      <source>Detection limit</source>
      <translation>Limite de détection</translation>
    </message>
    <message>
      <source>Detection limits and intervals</source>
      <translation>Limite de détection, intervalles</translation>
    </message>
    <message>
      <source>Detection power</source>
      <translation>Puissance de détection</translation>
    </message>
    <message>
      <source>Deviance</source>
      <translation>Déviance</translation>
    </message>
    <message>
      <source>Did you mean {key}?</source>
      <translation>Vouliez-vous dire {key} ?</translation>
    </message>
    <message>
      <source>Differences keep growing with distance over the whole survey.</source>
      <translation>Les écarts croissent avec la distance sur toute l’étendue de la campagne.</translation>
    </message>
    <message>
      <source>Dips</source>
      <translation>Pendages</translation>
    </message>
    <message>
      <source>Dips are slopes of the field itself, so they go with no transform, covariate or barrier. Leave those out, or the dips.</source>
      <translation>Les pendages sont des pentes de la variable elle-même : ils ne vont avec aucune transformation, covariable ou barrière. Retirez celles-ci, ou les pendages.</translation>
    </message>
    <message>
      <source>Dips at {count} places were used too (Chilès and Delfiner, 1999).</source>
      <translation>Des pendages en {count} lieux ont aussi été utilisés (Chilès et Delfiner, 1999).</translation>
    </message>
    <message>
      <source>Dips skipped because they lack a place, an angle or a direction: {count}.</source>
      <translation>Pendages ignorés faute de lieu, d’angle ou de direction : {count}.</translation>
    </message>
    <message>
      <source>Direction of dip</source>
      <translation>Direction du pendage</translation>
    </message>
    <message>
      <source>Directions</source>
      <translation>Directions</translation>
    </message>
    <message>
      <source>Directions have no contour lines.</source>
      <translation>Les directions n’ont pas d’isolignes.</translation>
    </message>
    <message>
      <source>Directions in degrees</source>
      <translation>Directions en degrés</translation>
    </message>
    <message>
      <source>Directions lie on a circle, so they take no bound, transform, known mean, threshold, quantile or mean over an area. Leave those out, or choose amounts under “Kind of values”.</source>
      <translation>Les directions sont sur un cercle : elles n’admettent ni borne, ni transformation, ni moyenne connue, ni seuil, ni quantile, ni moyenne sur une surface. Retirez-les, ou choisissez les quantités sous « Nature des valeurs ».</translation>
    </message>
    <message>
      <source>Directions, such as the wind's, are kriged round the circle.</source>
      <translation>Les directions, comme celle du vent, sont krigées sur le cercle.</translation>
    </message>
    <message>
      <source>Discard</source>
      <translation>Abandonner</translation>
    </message>
    <message>
      <source>Distance</source>
      <translation>Distance</translation>
    </message>
    <message>
      <source>Distance ({unit})</source>
      <translation>Distance ({unit})</translation>
    </message>
    <message>
      <source>Distance classes</source>
      <translation>Classes de distance</translation>
    </message>
    <message>
      <source>Distance for slopes</source>
      <translation>Distance pour les pentes</translation>
    </message>
    <message>
      <source>Distances are measured on the sphere. They, the cell size and the results are in metres, in an equal-area projection centred on longitude {longitude:g}, latitude {latitude:g}.</source>
      <translation>Les distances sont mesurées sur la sphère. Elles sont en mètres, comme la taille des cellules et les résultats, dans une projection équivalente centrée sur la longitude {longitude:g}, latitude {latitude:g}.</translation>
    </message>
    <message>
      <source>Distances are measured on the sphere. They, the cell size and the results are in metres, on an equal-area map of the world.</source>
      <translation>Les distances sont mesurées sur la sphère. Elles sont en mètres, comme la taille des cellules et les résultats, sur une carte équivalente du monde.</translation>
    </message>
    <message>
      <source>Distances go round the barriers. Between neighbours, they differ from the true way by {distortion:.0%} on average.</source>
      <translation>Les distances contournent les barrières. Entre voisins, elles s’écartent du vrai trajet de {distortion:.0%} en moyenne.</translation>
    </message>
    <message>
      <source>Distances went round barriers (Boisvert and Deutsch, 2011).</source>
      <translation>Les distances ont contourné des barrières (Boisvert et Deutsch, 2011).</translation>
    </message>
    <message>
      <source>Distances were chords of the sphere.</source>
      <translation>Les distances sont des cordes de la sphère.</translation>
    </message>
    <message>
      <source>Distances, cell size and results are in metres, in an equidistant projection centred on longitude {longitude:g}, latitude {latitude:g}.</source>
      <translation>Distances, taille de cellule et résultats sont en mètres, dans une projection équidistante centrée sur la longitude {longitude:g} et la latitude {latitude:g}.</translation>
    </message>
    <message>
      <source>Distances, ranges and the cell size are in {unit}.</source>
      <translation>Les distances, les portées et la taille de cellule sont en {unit}.</translation>
    </message>
    <message>
      <source>Do the values step across this fault, or between these rock types? Gives the size of each step, and of any covariate's effect, with its error. It pools the whole length of a boundary, so it can confirm a step that a search misses.</source>
      <translation>Les valeurs sautent-elles à travers cette faille, ou entre ces roches ? Donne la taille de chaque saut, et de l’effet de toute covariable, avec son erreur. Toute la longueur de la frontière compte, ce qui peut confirmer un saut qu’une recherche manque.</translation>
    </message>
    <message>
      <source>Do the zones differ at the samples?</source>
      <translation>Les zones diffèrent-elles aux échantillons ?</translation>
    </message>
    <message>
      <source>Done, with {count} warning(s).</source>
      <translation>Terminé, avec {count} avertissement(s).</translation>
    </message>
    <message>
      <source>Done.</source>
      <translation>Terminé.</translation>
    </message>
    <message>
      <source>Done. The results are in the Layers panel.</source>
      <translation>Terminé. Les résultats sont dans le panneau Couches.</translation>
    </message>
    <message>
      <source>Drag a handle to turn the direction, or to change the ratio.</source>
      <translation>Faites glisser une poignée pour tourner la direction, ou changer le rapport.</translation>
    </message>
    <message>
      <source>Drag the square handles to change the nugget, and each sill and range.</source>
      <translation>Faites glisser les poignées carrées pour modifier l’effet de pépite, les paliers et les portées.</translation>
    </message>
    <message>
      <source>Drag the square to see the samples that the search finds.</source>
      <translation>Faites glisser le carré pour voir les échantillons que trouve la recherche.</translation>
    </message>
    <message>
      <source>Draws many equally likely maps that honour the samples and have the field's real roughness. A kriged map is too smooth to tell how much land is above a limit, how much soil must be removed, or how long a cable is. The table and the report answer those, each with a 90% interval.</source>
      <translation>Tire de nombreuses cartes équiprobables, qui respectent les échantillons et ont la vraie rugosité du phénomène. Une carte krigée est trop lisse pour dire quelle surface dépasse une limite, quel volume de sol il faut retirer ou quelle est la longueur d’un câble. La table et le rapport y répondent, chaque fois avec un intervalle à 90 %.</translation>
    </message>
    <message>
      <source>Drop</source>
      <translation>Écarter</translation>
    </message>
    <message>
      <source>Each barrier, and each ring of an edge, must be finite coordinates of shape (k, 2).</source>
      <translation>Chaque barrière, et chaque anneau d’un bord, doit être fait de coordonnées finies de forme (k, 2).</translation>
    </message>
    <message>
      <source>Each cell drew on its {count} nearest samples.</source>
      <translation>Chaque cellule s’appuie sur ses {count} échantillons les plus proches.</translation>
    </message>
    <message>
      <source>Each cell drew on overlapping local neighbourhoods.</source>
      <translation>Chaque cellule s’appuie sur des voisinages locaux qui se recouvrent.</translation>
    </message>
    <message>
      <source>Each cell drew on up to {count} samples in each of {sectors} sectors.</source>
      <translation>Chaque cellule s’appuie sur au plus {count} échantillons dans chacun des {sectors} secteurs.</translation>
    </message>
    <message>
      <source>Each dip needs a place, an angle of less than 90° and a direction in degrees, and its error must be zero or more. Check the fields of the dips.</source>
      <translation>Chaque pendage demande un lieu, un angle de moins de 90° et une direction en degrés, et son erreur doit être positive ou nulle. Vérifiez les champs des pendages.</translation>
    </message>
    <message>
      <source>Each estimate is made from the {count} nearest points.</source>
      <translation>Chaque estimation repose sur les {count} points les plus proches.</translation>
    </message>
    <message>
      <source>Each gets its own rows in the table.</source>
      <translation>Chacun a ses propres lignes dans la table.</translation>
    </message>
    <message>
      <source>Each holds about 90% of its true line.</source>
      <translation>Chacune contient environ 90 % de sa vraie ligne.</translation>
    </message>
    <message>
      <source>Each map has its own automatic model. Groups with few points share the shape of one. A group that cannot be mapped is left empty, and the table says why.</source>
      <translation>Chaque carte a son propre modèle automatique. Les groupes qui ont peu de points en partagent la forme. Un groupe impossible à cartographier reste vide, et le tableau dit pourquoi.</translation>
    </message>
    <message>
      <source>Each of the two maps must have one value for each place.</source>
      <translation>Chacune des deux cartes doit avoir une valeur par lieu.</translation>
    </message>
    <message>
      <source>Each point is hidden in turn and predicted from the others, with the settings of the other pages. The verdict says whether the map is useful and whether its uncertainty can be trusted.</source>
      <translation>Chaque point est masqué à son tour et prédit par les autres, avec les réglages des autres pages. Le verdict dit si la carte est utile et si son incertitude est fiable.</translation>
    </message>
    <message>
      <source>Each point was left out in turn and predicted from the others.</source>
      <translation>Chaque point a été retiré à son tour et prédit par les autres.</translation>
    </message>
    <message>
      <source>Each point was left out in turn, with its closest neighbours, and predicted from the others.</source>
      <translation>Chaque point a été retiré à son tour, avec ses plus proches voisins, et prédit d’après les autres.</translation>
    </message>
    <message>
      <source>Each raster of the project that covers the points is tried as a covariate. The table says by how much it would cut the map's error. Tick it to use it.</source>
      <translation>Chaque raster du projet qui couvre les points est essayé comme covariable. Le tableau dit de combien il réduirait l’erreur de la carte. Cochez-le pour l’utiliser.</translation>
    </message>
    <message>
      <source>Each realisation is a band of the output, ready for any other algorithm. For fields with no samples at all, leave the point layer empty and give a complete model and an extent.</source>
      <translation>Chaque réalisation est une bande de la sortie, prête pour tout autre algorithme. Pour simuler sans aucun échantillon, laissez la couche de points vide et donnez un modèle complet et une emprise.</translation>
    </message>
    <message>
      <source>Each row counts the classes that its samples get when they are left out.</source>
      <translation>Chaque ligne compte les classes que reçoivent ses échantillons quand ils sont laissés de côté.</translation>
    </message>
    <message>
      <source>Each shape must be a list of parts: arrays of shape (k, 2) for lines, or lists of such rings for polygons, the outer one first.</source>
      <translation>Chaque forme doit être une liste de parties : des tableaux de forme (k, 2) pour les lignes, ou des listes de tels anneaux pour les polygones, l’extérieur en premier.</translation>
    </message>
    <message>
      <source>Each shape must be a point (x, y), a ring of shape (k, 2), an outer ring with its holes, or a list of those; and there must be one for each value.</source>
      <translation>Chaque forme doit être un point (x, y), un anneau de forme (k, 2), un anneau extérieur avec ses trous, ou une liste de ceux-ci ; et il en faut une par valeur.</translation>
    </message>
    <message>
      <source>Each threshold gets a model of its own, and the chances are then repaired so that they fall as the threshold rises. Quantiles and the mean need five thresholds or more to be useful.</source>
      <translation>Chaque seuil a son propre modèle ; les probabilités sont ensuite corrigées pour décroître quand le seuil monte. Les quantiles et la moyenne ne sont utiles qu’à partir de cinq seuils.</translation>
    </message>
    <message>
      <source>Each weighs the same. Their grids may differ.</source>
      <translation>Chacune a le même poids. Leurs grilles peuvent différer.</translation>
    </message>
    <message>
      <source>Effect</source>
      <translation>Effet</translation>
    </message>
    <message>
      <source>Effects</source>
      <translation>Effets</translation>
    </message>
    <message>
      <source>Empty or 0: leave out one point at a time.</source>
      <translation>Vide ou 0 : retirer un point à la fois.</translation>
    </message>
    <message>
      <source>Empty: chosen for you. 0: all points. Another number: at least that many nearest points.</source>
      <translation>Vide : choisi pour vous. 0 : tous les points. Un autre nombre : au moins autant de points les plus proches.</translation>
    </message>
    <message>
      <source>Empty: chosen for you. 0: all points. Another number: exactly that many nearest points.</source>
      <translation>Vide : choisi pour vous. 0 : tous les points. Un autre nombre : exactement autant de points les plus proches.</translation>
    </message>
    <message>
      <source>Encoding</source>
      <translation>Encodage</translation>
    </message>
    <message>
      <source>Enter a number above zero.</source>
      <translation>Saisissez un nombre supérieur à zéro.</translation>
    </message>
    <message>
      <source>Enter a number.</source>
      <translation>Saisissez un nombre.</translation>
    </message>
    <message>
      <source>Enter a value from {low:g} to {high:g}.</source>
      <translation>Saisissez une valeur entre {low:g} et {high:g}.</translation>
    </message>
    <message>
      <source>Enter a whole number.</source>
      <translation>Saisissez un nombre entier.</translation>
    </message>
    <message>
      <source>Entropy (NCE)</source>
      <translation>Entropie (NCE)</translation>
    </message>
    <message>
      <source>Equal</source>
      <translation>Égaux</translation>
    </message>
    <message>
      <source>Error in validation: automatic {automatic}, fitted to the dots {dots}, yours {shown}.</source>
      <translation>Erreur en validation : automatique {automatic}, ajusté aux points {dots}, le vôtre {shown}.</translation>
    </message>
    <message>
      <source>Error in validation: automatic {automatic}, fitted to the dots {dots}.</source>
      <translation>Erreur en validation : automatique {automatic}, ajusté aux points {dots}.</translation>
    </message>
    <message>
      <source>Error in x</source>
      <translation>Erreur en x</translation>
    </message>
    <message>
      <source>Error in y</source>
      <translation>Erreur en y</translation>
    </message>
    <message>
      <source>Error of a dip</source>
      <translation>Erreur d’un pendage</translation>
    </message>
    <message>
      <source>Error propagation</source>
      <translation>Propagation des erreurs</translation>
    </message>
    <message>
      <source>Errors of the vertices leave an area unbiased, but lengthen a line. So a length that was measured with such errors is too long by about that bias.</source>
      <translation>Les erreurs des sommets ne biaisent pas une surface, mais allongent une ligne. Une longueur mesurée avec de telles erreurs est donc trop longue d’environ ce biais.</translation>
    </message>
    <message>
      <source>Errors of values and positions</source>
      <translation>Erreurs de valeur et de position</translation>
    </message>
    <message>
      <source>Errors of {layer}</source>
      <translation>Erreurs de {layer}</translation>
    </message>
    <message>
      <source>Estimate</source>
      <translation>Estimation</translation>
    </message>
    <message>
      <source>Estimate each cell's mean (block kriging), not the value at its centre.</source>
      <translation>Estimer la moyenne de chaque cellule (krigeage de bloc), et non la valeur en son centre.</translation>
    </message>
    <message>
      <source>Estimate the mean over a square of this side around each target point.</source>
      <translation>Estimer la moyenne sur un carré de ce côté autour de chaque point cible.</translation>
    </message>
    <message>
      <source>Estimated share of outliers: {share:.1%}.</source>
      <translation>Part estimée de valeurs aberrantes : {share:.1%}.</translation>
    </message>
    <message>
      <source>Estimates below zero, although no measured value is: {count}. Kriging can overshoot beside steep changes. Give 0 as the lower bound.</source>
      <translation>Estimations négatives, alors qu’aucune mesure ne l’est : {count}. Le krigeage peut déborder près des fortes variations. Donnez 0 comme borne inférieure.</translation>
    </message>
    <message>
      <source>Estimates below zero, although no polygon's value is: {count}. They were kept, so that the map averages back to the polygons.</source>
      <translation>Estimations négatives, bien qu’aucun polygone n’ait de valeur négative : {count}. Elles sont gardées, pour que la carte redonne la moyenne de chaque polygone.</translation>
    </message>
    <message>
      <source>Estimates run from {low:.4g} to {high:.4g}, far beyond the measured values. {remedy}</source>
      <translation>Les estimations vont de {low:.4g} à {high:.4g}, bien au-delà des valeurs mesurées. {remedy}</translation>
    </message>
    <message>
      <source>Estimator</source>
      <translation>Estimateur</translation>
    </message>
    <message>
      <source>Estimator and fit</source>
      <translation>Estimateur et ajustement</translation>
    </message>
    <message>
      <source>Every page of the manual.</source>
      <translation>Toutes les pages du manuel.</translation>
    </message>
    <message>
      <source>Every sill of this model is zero. Give a positive nugget or sill.</source>
      <translation>Tous les paliers de ce modèle sont nuls. Donnez un effet de pépite ou un palier positif.</translation>
    </message>
    <message>
      <source>Excess</source>
      <translation>Excès</translation>
    </message>
    <message>
      <source>Excursion set</source>
      <translation>Ensemble d’excursion</translation>
    </message>
    <message>
      <source>Expected</source>
      <translation>Attendu</translation>
    </message>
    <message>
      <source>Expected improvement</source>
      <translation>Amélioration espérée</translation>
    </message>
    <message>
      <source>Expected quantile</source>
      <translation>Quantile théorique</translation>
    </message>
    <message>
      <source>Expected share of outliers</source>
      <translation>Part attendue de valeurs aberrantes</translation>
    </message>
    <message>
      <source>Expert options</source>
      <translation>Options avancées</translation>
    </message>
    <message>
      <source>Explain a place</source>
      <translation>Expliquer un lieu</translation>
    </message>
    <message>
      <source>Exponential</source>
      <translation>Exponentiel</translation>
    </message>
    <message>
      <source>Export the plot</source>
      <translation>Exporter le graphique</translation>
    </message>
    <message>
      <source>Export this plot as PNG or SVG</source>
      <translation>Exporter ce graphique en PNG ou en SVG</translation>
    </message>
    <message>
      <source>Extent</source>
      <translation>Emprise</translation>
    </message>
    <message>
      <source>Extreme values</source>
      <translation>Valeurs extrêmes</translation>
    </message>
    <message>
      <source>Extreme values of {field}</source>
      <translation>Valeurs extrêmes de {field}</translation>
    </message>
    <message>
      <source>Extremes capped at the threshold</source>
      <translation>Extrêmes écrêtés au seuil</translation>
    </message>
    <message>
      <source>Extremes deleted</source>
      <translation>Extrêmes supprimés</translation>
    </message>
    <message>
      <source>Extremes or excess</source>
      <translation>Extrêmes ou excès</translation>
    </message>
    <message>
      <source>Fading</source>
      <translation>Estompage</translation>
    </message>
    <message>
      <source>Feature</source>
      <translation>Entité</translation>
    </message>
    <message>
      <source>Feature {feature}, at ({x:.9g}, {y:.9g}), is an outlier: its neighbours suggest about {expected:.4g}. If it is an error, it distorts the map around it. Run Robust kriging to list all such samples, and to map without them.</source>
      <translation>L’entité {feature}, en ({x:.9g}, {y:.9g}), est aberrante : ses voisines suggèrent environ {expected:.4g}. Si c’est une erreur, elle fausse la carte autour d’elle. Lancez le krigeage robuste pour lister tous ces échantillons, et cartographier sans eux.</translation>
    </message>
    <message>
      <source>Features skipped because they have no location: {count}.</source>
      <translation>Entités ignorées faute de position : {count}.</translation>
    </message>
    <message>
      <source>Fewest neighbours</source>
      <translation>Nombre minimal de voisins</translation>
    </message>
    <message>
      <source>Field</source>
      <translation>Champ</translation>
    </message>
    <message>
      <source>Field for “at least”</source>
      <translation>Champ pour « au moins »</translation>
    </message>
    <message>
      <source>Field for “at most”</source>
      <translation>Champ pour « au plus »</translation>
    </message>
    <message>
      <source>Field of those polygons</source>
      <translation>Champ de ces polygones</translation>
    </message>
    <message>
      <source>Field to map</source>
      <translation>Champ à cartographier</translation>
    </message>
    <message>
      <source>Field “{field}” has marks such as “{text}”, and no value to tell their limit. Give it under “Detection limit”.</source>
      <translation>Le champ « {field} » a des mentions comme « {text} », et aucune valeur qui en indique la limite. Donnez-la sous « Limite de détection ».</translation>
    </message>
    <message>
      <source>Field “{field}” has the value {code:.10g} at {count} point(s), far from all others. If it is a code for missing data, this result is wrong: enter it under “Codes for missing values”.</source>
      <translation>Le champ « {field} » vaut {code:.10g} en {count} point(s), loin de toutes les autres valeurs. Si c’est un code de donnée manquante, ce résultat est faux : saisissez-le sous « Codes de valeur manquante ».</translation>
    </message>
    <message>
      <source>Field “{field}” has {count} different value(s), and a map of classes needs 2 to {limit}. Merge some classes, or use Kriging for amounts.</source>
      <translation>Le champ « {field} » a {count} valeur(s) différente(s), et une carte de classes en demande de 2 à {limit}. Regroupez des classes, ou utilisez le krigeage pour des quantités.</translation>
    </message>
    <message>
      <source>Field “{field}” has {count} value(s) given as a detection limit, such as “{text}”. Choose what to do with them under “Values below a detection limit”.</source>
      <translation>Le champ « {field} » a {count} valeur(s) donnée(s) comme limite de détection, par exemple « {text} ». Choisissez qu’en faire sous « Valeurs sous une limite de détection ».</translation>
    </message>
    <message>
      <source>Field “{field}” has {count} value(s) that are not numbers, such as “{text}”. Correct them, check the decimal mark, or enter them under “Codes for missing values” or “Codes for values below the limit”. For classes, use “Map classes”.</source>
      <translation>Le champ « {field} » a {count} valeur(s) non numérique(s), par exemple « {text} ». Corrigez-les, vérifiez le séparateur décimal, ou saisissez-les sous « Codes de valeur manquante » ou « Codes des valeurs sous la limite ». Pour des classes, utilisez « Cartographier des classes ».</translation>
    </message>
    <message>
      <source>Field “{field}” holds neither numbers nor text. Choose a field of measurements.</source>
      <translation>Le champ « {field} » ne contient ni nombres ni texte. Choisissez un champ de mesures.</translation>
    </message>
    <message>
      <source>Field “{field}” is text, and was read with a decimal comma.</source>
      <translation>Le champ « {field} » est du texte ; il a été lu avec une virgule décimale.</translation>
    </message>
    <message>
      <source>Field “{field}” mixes decimal marks, as in “{point}” and “{comma}”. Both were read as such.</source>
      <translation>Le champ « {field} » mêle les séparateurs décimaux, comme dans « {point} » et « {comma} ». Les deux ont été lus comme tels.</translation>
    </message>
    <message>
      <source>Field “{field}” would give {count} maps, and a series has 1 to {limit}. Choose a field whose values many points share, or filter the layer.</source>
      <translation>Le champ « {field} » donnerait {count} cartes, et une série en a de 1 à {limit}. Choisissez un champ dont les valeurs sont communes à de nombreux points, ou filtrez la couche.</translation>
    </message>
    <message>
      <source>Field “{field}”: the code {code} was taken as missing at {count} point(s).</source>
      <translation>Champ « {field} » : le code {code} a été tenu pour manquant en {count} point(s).</translation>
    </message>
    <message>
      <source>Field “{field}”: {count} detection limit(s) were replaced, such as “{text}” by {value:g}.</source>
      <translation>Champ « {field} » : {count} limite(s) de détection remplacée(s), par exemple « {text} » par {value:g}.</translation>
    </message>
    <message>
      <source>Field “{field}”: {count} detection limit(s), such as “{text}”, were skipped.</source>
      <translation>Champ « {field} » : {count} limite(s) de détection ignorée(s), par exemple « {text} ».</translation>
    </message>
    <message>
      <source>Field “{field}”: {count} mark(s), such as “{text}”, give no limit, so they took the field's smallest value, {limit:g}. If you know it, enter it under “Detection limit”.</source>
      <translation>Champ « {field} » : {count} mention(s), comme « {text} », ne donnent pas de limite et ont pris la plus petite valeur du champ, {limit:g}. Si vous la connaissez, saisissez-la sous « Limite de détection ».</translation>
    </message>
    <message>
      <source>Field “{field}”: {count} mark(s), such as “{text}”, took your limit of {limit:g}.</source>
      <translation>Champ « {field} » : {count} mention(s), comme « {text} », ont pris votre limite de {limit:g}.</translation>
    </message>
    <message>
      <source>Field “{field}”: {count} value(s), such as “{text}”, were read as bounds, not as numbers.</source>
      <translation>Champ « {field} » : {count} valeur(s), comme « {text} », ont été lues comme des bornes, non comme des nombres.</translation>
    </message>
    <message>
      <source>Fields</source>
      <translation>Champs</translation>
    </message>
    <message>
      <source>Fields to map</source>
      <translation>Champs à cartographier</translation>
    </message>
    <message>
      <source>Fields: azimuth, distance, gamma, pairs, model.</source>
      <translation>Champs : azimuth, distance, gamma, pairs, model.</translation>
    </message>
    <message>
      <source>Fields: band, field, group, count, minimum, mean, maximum, rmse, model, note.</source>
      <translation>Champs : band, field, group, count, minimum, mean, maximum, rmse, model, note.</translation>
    </message>
    <message>
      <source>Fields: barrier, area, gradient, direction, and share_1, share_2… for the fields in order.</source>
      <translation>Champs : barrier, area, gradient, direction, puis share_1, share_2… pour les champs dans l’ordre.</translation>
    </message>
    <message>
      <source>Fields: class, low, high, label, area, share.</source>
      <translation>Champs : class, low, high, label, area, share.</translation>
    </message>
    <message>
      <source>Fields: copy, valid.</source>
      <translation>Champs : copy, valid.</translation>
    </message>
    <message>
      <source>Fields: estimate, variance, std_error; p_exceed, quantile, slope and flag when they apply; area, total and total_var for polygons.</source>
      <translation>Champs : estimate, variance, std_error ; p_exceed, quantile, slope et flag s’il y a lieu ; area, total et total_var pour les polygones.</translation>
    </message>
    <message>
      <source>Fields: level, label.</source>
      <translation>Champs : level, label.</translation>
    </message>
    <message>
      <source>Fields: pass, keep, and reason: missing, turn, end, overlap, speed or value.</source>
      <translation>Champs : pass, keep, et reason : missing, turn, end, overlap, speed ou value.</translation>
    </message>
    <message>
      <source>Fields: rank, estimate, variance, score, and mean_var: the mean variance once it is sampled.</source>
      <translation>Champs : rank, estimate, variance, score, et mean_var : la variance moyenne une fois ce point échantillonné.</translation>
    </message>
    <message>
      <source>Fields: rank, method, label, rmse, mae, bias, coverage, crps, slope, tied, advised, model.</source>
      <translation>Champs : rank, method, label, rmse, mae, bias, coverage, crps, slope, tied, advised, model.</translation>
    </message>
    <message>
      <source>Fields: subject, quantity, mean, std_dev, low, median, high (the 90% interval), kriged.</source>
      <translation>Champs : subject, quantity, mean, std_dev, low, median, high (l’intervalle à 90 %), kriged.</translation>
    </message>
    <message>
      <source>Fields: term, samples, effect, std_error, low, high, score, p_value.</source>
      <translation>Champs : term, samples, effect, std_error, low, high, score, p_value.</translation>
    </message>
    <message>
      <source>Fields: zone, area, hectares, rate, product, and each map's mean in the zone.</source>
      <translation>Champs : zone, area, hectares, rate, product, et la moyenne de chaque carte dans la zone.</translation>
    </message>
    <message>
      <source>Fill the largest gaps</source>
      <translation>Combler les plus grands vides</translation>
    </message>
    <message>
      <source>Filter</source>
      <translation>Filtre</translation>
    </message>
    <message>
      <source>Filter the noise of passes</source>
      <translation>Filtrer le bruit des passages</translation>
    </message>
    <message>
      <source>Find the maximum</source>
      <translation>Trouver le maximum</translation>
    </message>
    <message>
      <source>Find the minimum</source>
      <translation>Trouver le minimum</translation>
    </message>
    <message>
      <source>Find the table…</source>
      <translation>Retrouver le tableau…</translation>
    </message>
    <message>
      <source>Finding nothing does not prove that nothing is there: the report says how large a jump this survey could have seen.</source>
      <translation>Ne rien trouver ne prouve pas qu’il n’y a rien : le rapport dit quelle taille de saut cette campagne aurait pu voir.</translation>
    </message>
    <message>
      <source>Finds the samples that do not belong with their neighbours, and maps the field without them. One mistyped value ruins an ordinary kriging map; here it does not.</source>
      <translation>Repère les échantillons qui ne s’accordent pas avec leurs voisins, et cartographie sans eux. Une seule faute de frappe ruine une carte de krigeage ordinaire ; pas celle-ci.</translation>
    </message>
    <message>
      <source>Fit</source>
      <translation>Ajuster</translation>
    </message>
    <message>
      <source>Fit every value that is not locked.</source>
      <translation>Ajuster toutes les valeurs non verrouillées.</translation>
    </message>
    <message>
      <source>Fit method</source>
      <translation>Méthode d’ajustement</translation>
    </message>
    <message>
      <source>Fit to the dots</source>
      <translation>Ajuster aux points</translation>
    </message>
    <message>
      <source>Fitted model</source>
      <translation>Modèle ajusté</translation>
    </message>
    <message>
      <source>Fitted sills</source>
      <translation>Paliers ajustés</translation>
    </message>
    <message>
      <source>Flagged</source>
      <translation>Signalés</translation>
    </message>
    <message>
      <source>Flagged points</source>
      <translation>Points signalés</translation>
    </message>
    <message>
      <source>Flagged samples</source>
      <translation>Échantillons signalés</translation>
    </message>
    <message>
      <source>Flagged: an error or a hot spot</source>
      <translation>Signalé : erreur ou point chaud</translation>
    </message>
    <message>
      <source>Flags</source>
      <translation>Drapeaux</translation>
    </message>
    <message>
      <source>Flags the readings of a yield monitor or a sensor that should not be mapped: in turns, at the ends of passes, where an earlier pass has been, and with an impossible speed or value.</source>
      <translation>Signale les mesures d’un capteur de rendement ou d’un autre capteur qui ne doivent pas être cartographiées : dans les virages, aux bouts des passages, là où un passage antérieur a eu lieu, et à vitesse ou valeur impossible.</translation>
    </message>
    <message>
      <source>Flooded area</source>
      <translation>Surface inondée</translation>
    </message>
    <message>
      <source>Folds</source>
      <translation>Nombre de lots</translation>
    </message>
    <message>
      <source>For Hawkins-Cressie, in standard errors.</source>
      <translation>Pour Hawkins-Cressie, en écarts types.</translation>
    </message>
    <message>
      <source>For a flood, map the height of the ground, give the water's level as the threshold, and tick “The threshold is a flood level”. Each profile, such as a road, then gets its chance of being cut, and its safe height.</source>
      <translation>Pour une crue, cartographiez l’altitude du sol, donnez le niveau de l’eau comme seuil, et cochez « Le seuil est un niveau de crue ». Chaque profil, une route par exemple, reçoit alors sa probabilité d’être coupé et sa hauteur sûre.</translation>
    </message>
    <message>
      <source>For a harvester's or a sensor's tracks. It acts only where they would stripe the map.</source>
      <translation>Pour les traces d’une moissonneuse ou d’un capteur. N’agit que si elles risquent de rayer la carte.</translation>
    </message>
    <message>
      <source>For a joint test: how many of the fields change abruptly in each cell.</source>
      <translation>Pour un test conjoint : combien de champs changent brusquement dans chaque cellule.</translation>
    </message>
    <message>
      <source>For a raster.</source>
      <translation>Pour un raster.</translation>
    </message>
    <message>
      <source>For a vector layer: its coordinate less the true one, in the working CRS.</source>
      <translation>Pour une couche vecteur : sa coordonnée moins la vraie, dans le SCR de travail.</translation>
    </message>
    <message>
      <source>For highs that are real and rare. Deleting or capping them loses much of the total; these models (Rivoirard 2003) keep it, while learning the spatial structure from the ordinary values.</source>
      <translation>Pour de fortes valeurs réelles et rares. Les supprimer ou les écrêter fait perdre une bonne part du total ; ces modèles (Rivoirard 2003) la conservent, tout en tirant la structure spatiale des valeurs ordinaires.</translation>
    </message>
    <message>
      <source>For legends and reports. If empty, any that ends the field's alias or name.</source>
      <translation>Pour les légendes et les rapports. Si vide, celle qui termine l’alias ou le nom du champ.</translation>
    </message>
    <message>
      <source>For rows without a value. One with both fields lies between them.</source>
      <translation>Pour les lignes sans valeur. Celle qui a les deux champs se trouve entre eux.</translation>
    </message>
    <message>
      <source>For rows without a value: the depth of a borehole that did not reach bedrock.</source>
      <translation>Pour les lignes sans valeur : la profondeur d’un forage qui n’a pas atteint le socle.</translation>
    </message>
    <message>
      <source>For text fields only.</source>
      <translation>Pour les champs texte seulement.</translation>
    </message>
    <message>
      <source>For text such as &lt;0.5, ND or &gt;100. A bound says just what the text does. Under a substitute, &gt;100 is read as 100.</source>
      <translation>Pour un texte comme &lt;0.5, ND ou &gt;100. Une borne dit exactement ce que dit le texte. Avec un substitut, &gt;100 est lu comme 100.</translation>
    </message>
    <message>
      <source>For the maximum and the minimum.</source>
      <translation>Pour le maximum et le minimum.</translation>
    </message>
    <message>
      <source>For the mixture in patches. If empty, it is fitted to the first flags.</source>
      <translation>Pour le mélange par taches. Si vide, elle est ajustée aux premiers échantillons signalés.</translation>
    </message>
    <message>
      <source>For the scenario methods. If empty, the median.</source>
      <translation>Pour les méthodes à scénarios. Si vide, la médiane.</translation>
    </message>
    <message>
      <source>For variation at one more scale.</source>
      <translation>Pour une variation à une échelle de plus.</translation>
    </message>
    <message>
      <source>For {count} other method(s) the difference is too small to matter.</source>
      <translation>Pour {count} autre(s) méthode(s), l’écart est trop faible pour compter.</translation>
    </message>
    <message>
      <source>Forget your changes and let Geostat choose.</source>
      <translation>Oublier vos modifications et laisser Geostat choisir.</translation>
    </message>
    <message>
      <source>Formula</source>
      <translation>Formule</translation>
    </message>
    <message>
      <source>Forward search</source>
      <translation>Recherche progressive</translation>
    </message>
    <message>
      <source>Found again</source>
      <translation>Retrouvée</translation>
    </message>
    <message>
      <source>Full and conditional variograms</source>
      <translation>Variogrammes complet et conditionnel</translation>
    </message>
    <message>
      <source>Fuzziness (FPI)</source>
      <translation>Flou (FPI)</translation>
    </message>
    <message>
      <source>GDAL cannot write it in that format ({reason})</source>
      <translation>GDAL ne peut pas l’écrire dans ce format ({reason})</translation>
    </message>
    <message>
      <source>Gaussian</source>
      <translation>Gaussien</translation>
    </message>
    <message>
      <source>Geometric models.</source>
      <translation>Modèles géométriques.</translation>
    </message>
    <message>
      <source>Geometric: separate kriging</source>
      <translation>Géométrique : krigeage séparé</translation>
    </message>
    <message>
      <source>Geometric: sprinkling</source>
      <translation>Géométrique : saupoudrage</translation>
    </message>
    <message>
      <source>Geometric: three factors</source>
      <translation>Géométrique : trois facteurs</translation>
    </message>
    <message>
      <source>Geostat has kept the work of {time}, in a project that was never saved.</source>
      <translation>Geostat a gardé le travail du {time}, dans un projet qui n’a jamais été enregistré.</translation>
    </message>
    <message>
      <source>Geostat manual</source>
      <translation>Manuel de Geostat</translation>
    </message>
    <message>
      <source>Geostat met an error of its own: {error}. The details are in the log messages.</source>
      <translation>Geostat a rencontré une erreur interne : {error}. Les détails sont dans le journal des messages.</translation>
    </message>
    <message>
      <source>Geostat needs the Python library SciPy, which this QGIS cannot load ({error}).</source>
      <translation>Geostat a besoin de la bibliothèque Python SciPy, que ce QGIS ne parvient pas à charger ({error}).</translation>
    </message>
    <message>
      <source>Geostat sample data</source>
      <translation>Données d’exemple de Geostat</translation>
    </message>
    <message>
      <source>Geostat workbench</source>
      <translation>Atelier Geostat</translation>
    </message>
    <message>
      <source>Geostat: make a map</source>
      <translation>Geostat : faire une carte</translation>
    </message>
    <message>
      <source>Give a rate for each zone to get the total product, and a prescription in WGS 84 for the machine's terminal. Zone 1 is the lowest in the first map.</source>
      <translation>Donnez une dose à chaque zone pour obtenir le produit total, et une préconisation en WGS 84 pour le terminal de la machine. La zone 1 est la plus basse sur la première carte.</translation>
    </message>
    <message>
      <source>Give a value from {low:.10g} to {high:.10g}.</source>
      <translation>Donnez une valeur de {low:.10g} à {high:.10g}.</translation>
    </message>
    <message>
      <source>Give at least one threshold.</source>
      <translation>Donnez au moins un seuil.</translation>
    </message>
    <message>
      <source>Give either a model of the errors, or their size and range.</source>
      <translation>Donnez soit un modèle des erreurs, soit leur taille et leur portée.</translation>
    </message>
    <message>
      <source>Give one number, with a decimal point.</source>
      <translation>Donnez un seul nombre, avec un point décimal.</translation>
    </message>
    <message>
      <source>Give one text, not a list.</source>
      <translation>Donnez un seul texte, et non une liste.</translation>
    </message>
    <message>
      <source>Give the boundary as polygons or lines, as a field of the points, or as a raster of classes. It must have been drawn without looking at these values.</source>
      <translation>Donnez la frontière en polygones ou en lignes, par un champ des points, ou par un raster de classes. Elle doit avoir été tracée sans regarder ces valeurs.</translation>
    </message>
    <message>
      <source>Give the classes either as polygons or as a field of the points.</source>
      <translation>Donnez les classes soit en polygones, soit par un champ des points.</translation>
    </message>
    <message>
      <source>Give the error's standard deviation and its range, or check points to fit them to. A range of 0 makes the errors independent.</source>
      <translation>Donnez l’écart type de l’erreur et sa portée, ou des points de contrôle pour les ajuster. Une portée de 0 rend les erreurs indépendantes.</translation>
    </message>
    <message>
      <source>Give the number of a choice. {choices}.</source>
      <translation>Donnez le numéro d’un choix. {choices}.</translation>
    </message>
    <message>
      <source>Give the size of the errors and their range, or check points to fit them to. Errors that are wrongly taken as independent make sums look too sure, and slopes too unsure.</source>
      <translation>Donnez la taille des erreurs et leur portée, ou des points de contrôle pour les ajuster. Des erreurs prises à tort pour indépendantes font paraître les sommes trop sûres, et les pentes trop incertaines.</translation>
    </message>
    <message>
      <source>Give true or false.</source>
      <translation>Donnez true ou false.</translation>
    </message>
    <message>
      <source>Gives the chance that the true value exceeds this one.</source>
      <translation>Donne la probabilité que la vraie valeur dépasse celle-ci.</translation>
    </message>
    <message>
      <source>Gives the value that the truth stays below with this chance, such as 0.95.</source>
      <translation>Donne la valeur que la réalité ne dépasse pas avec cette probabilité, par exemple 0.95.</translation>
    </message>
    <message>
      <source>Goal</source>
      <translation>Objectif</translation>
    </message>
    <message>
      <source>Gradient</source>
      <translation>Gradient</translation>
    </message>
    <message>
      <source>Greatest depth</source>
      <translation>Plus grande profondeur</translation>
    </message>
    <message>
      <source>HTML files</source>
      <translation>Fichiers HTML</translation>
    </message>
    <message>
      <source>Half squared difference</source>
      <translation>Demi-carré de l’écart</translation>
    </message>
    <message>
      <source>Heavy tails</source>
      <translation>Queues lourdes</translation>
    </message>
    <message>
      <source>Hectare</source>
      <translation>Hectare</translation>
    </message>
    <message>
      <source>Height of the profiles</source>
      <translation>Hauteur des profils</translation>
    </message>
    <message>
      <source>Help</source>
      <translation>Aide</translation>
    </message>
    <message>
      <source>High end of the 95% interval</source>
      <translation>Borne haute de l’intervalle à 95 %</translation>
    </message>
    <message>
      <source>High estimates tend to be too high and low ones too low, so take care when selecting above a cut-off.</source>
      <translation>Les estimations fortes tendent à être trop fortes et les faibles trop faibles : prudence pour sélectionner au-dessus d’une coupure.</translation>
    </message>
    <message>
      <source>Higher than predicted</source>
      <translation>Plus fort que prédit</translation>
    </message>
    <message>
      <source>Higher values lie on the left. Fields: line, step, step_low, step_high, p_value, length, closed, label.</source>
      <translation>Les valeurs hautes sont à gauche. Champs : line, step, step_low, step_high, p_value, length, closed, label.</translation>
    </message>
    <message>
      <source>Histogram</source>
      <translation>Histogramme</translation>
    </message>
    <message>
      <source>Hold Ctrl or Shift to map several.</source>
      <translation>Maintenez Ctrl ou Maj pour en cartographier plusieurs.</translation>
    </message>
    <message>
      <source>Hold this value when fitting or dragging</source>
      <translation>Fixer cette valeur pendant l’ajustement ou le glissement</translation>
    </message>
    <message>
      <source>Hole effect</source>
      <translation>Effet de trou</translation>
    </message>
    <message>
      <source>Honour the samples</source>
      <translation>Respecter les échantillons</translation>
    </message>
    <message>
      <source>How do I map other kinds of data?</source>
      <translation>Et les autres types de données ?</translation>
    </message>
    <message>
      <source>How many equal classes there are up to the largest distance.</source>
      <translation>Le nombre de classes égales jusqu’à la distance maximale.</translation>
    </message>
    <message>
      <source>How many fields the threshold is calibrated on.</source>
      <translation>Le nombre de champs simulés pour calibrer le seuil.</translation>
    </message>
    <message>
      <source>How many fields without a boundary the p-values come from.</source>
      <translation>Le nombre de champs sans frontière dont viennent les p-valeurs.</translation>
    </message>
    <message>
      <source>How many zones?</source>
      <translation>Combien de zones ?</translation>
    </message>
    <message>
      <source>How much each raster, alone, would cut the map's typical error. Tick it to use it.</source>
      <translation>De combien chaque raster, seul, réduirait l’erreur typique de la carte. Cochez-le pour l’utiliser.</translation>
    </message>
    <message>
      <source>How much is above a limit?</source>
      <translation>Combien au-dessus d’un seuil ?</translation>
    </message>
    <message>
      <source>How much of the map counts as steep.</source>
      <translation>La part de la carte tenue pour pentue.</translation>
    </message>
    <message>
      <source>Ideal</source>
      <translation>Idéal</translation>
    </message>
    <message>
      <source>If empty or 0, each fold has about three blocks.</source>
      <translation>Si vide ou 0, chaque lot compte environ trois blocs.</translation>
    </message>
    <message>
      <source>If empty, a third of the diagonal of the survey.</source>
      <translation>Si vide, le tiers de la diagonale de la campagne.</translation>
    </message>
    <message>
      <source>If empty, all that look like measurements.</source>
      <translation>Si vide, tous ceux qui ressemblent à des mesures.</translation>
    </message>
    <message>
      <source>If empty, each polygon is a class of its own.</source>
      <translation>Si vide, chaque polygone est une classe à lui seul.</translation>
    </message>
    <message>
      <source>If empty, it is fitted.</source>
      <translation>Si vide, il est ajusté.</translation>
    </message>
    <message>
      <source>If empty, it is fitted. For ordinary kriging, it is the model of all the values.</source>
      <translation>Si vide, il est ajusté. Pour le krigeage ordinaire, c’est le modèle de toutes les valeurs.</translation>
    </message>
    <message>
      <source>If empty, it is told from the columns' names.</source>
      <translation>Si vide, elle est déduite des noms des colonnes.</translation>
    </message>
    <message>
      <source>If empty, that of four readings.</source>
      <translation>Si vide, celle de quatre mesures.</translation>
    </message>
    <message>
      <source>If empty, the first that has coordinates.</source>
      <translation>Si vide, la première qui a des coordonnées.</translation>
    </message>
    <message>
      <source>If empty, the usual distance between passes.</source>
      <translation>Si vide, la distance habituelle entre les passages.</translation>
    </message>
    <message>
      <source>If empty: that of the rates, or else the number that is advised.</source>
      <translation>Si vide : celui des doses, ou sinon le nombre conseillé.</translation>
    </message>
    <message>
      <source>If empty: that of the study area, or else around the points.</source>
      <translation>Si vide : celle de la zone d’étude, sinon autour des points.</translation>
    </message>
    <message>
      <source>If off, the samples give only the model, the mean and the histogram.</source>
      <translation>Sinon, les échantillons ne donnent que le modèle, la moyenne et l’histogramme.</translation>
    </message>
    <message>
      <source>If the values are skewed</source>
      <translation>Si les valeurs sont asymétriques</translation>
    </message>
    <message>
      <source>Import samples from a table</source>
      <translation>Importer des échantillons d’un tableau</translation>
    </message>
    <message>
      <source>In WGS 84, with the fields zone and rate. Most terminals want a Shapefile.</source>
      <translation>En WGS 84, avec les champs zone et rate. La plupart des terminaux veulent un Shapefile.</translation>
    </message>
    <message>
      <source>In column “{name}”, “{text}” may be a decimal number or thousands. Set “Decimal mark”.</source>
      <translation>Dans la colonne « {name} », « {text} » peut être un nombre décimal ou des milliers. Réglez « Séparateur décimal ».</translation>
    </message>
    <message>
      <source>In degrees below the horizontal.</source>
      <translation>En degrés sous l’horizontale.</translation>
    </message>
    <message>
      <source>In field “{field}”, the decimal mark cannot be told: “{text}” may be a decimal number or thousands. Set “Decimal mark” in the advanced parameters.</source>
      <translation>Dans le champ « {field} », le séparateur décimal est indécidable : « {text} » peut être un nombre décimal ou des milliers. Réglez « Séparateur décimal » dans les paramètres avancés.</translation>
    </message>
    <message>
      <source>In place of the point layer.</source>
      <translation>À la place de la couche de points.</translation>
    </message>
    <message>
      <source>In place of the vector layer. Its values are uncertain.</source>
      <translation>À la place de la couche vecteur. Ses valeurs sont incertaines.</translation>
    </message>
    <message>
      <source>In places the neighbours could not tell the trend or a covariate's effect, so the effect found over the whole survey was used there.</source>
      <translation>Par endroits, les voisins ne permettaient pas d’estimer la tendance ou l’effet d’une covariable ; l’effet trouvé sur toute la campagne y a été utilisé.</translation>
    </message>
    <message>
      <source>In standard errors. A larger one explores more.</source>
      <translation>En écarts types. Plus elle est grande, plus on explore.</translation>
    </message>
    <message>
      <source>In that cross-validation (Dubrule, 1983) the RMSE was {error}, and the 95% intervals held {coverage} of the samples.</source>
      <translation>Dans cette validation croisée (Dubrule, 1983), la RMSE est de {error}, et les intervalles à 95 % contiennent {coverage} des échantillons.</translation>
    </message>
    <message>
      <source>In the clearest, {share} of the change is in {field}.</source>
      <translation>Dans la plus nette, {share} du changement vient de {field}.</translation>
    </message>
    <message>
      <source>In the forward search, samples enter in the order in which the others explain them, so outliers come last.</source>
      <translation>Dans la recherche progressive, les échantillons entrent dans l’ordre où les autres les expliquent : les aberrants viennent en dernier.</translation>
    </message>
    <message>
      <source>In the units of the working CRS: metres for a layer in degrees. If empty, it is chosen for you.</source>
      <translation>Dans l’unité du SCR de travail : en mètres pour une couche en degrés. Si vide, elle est choisie pour vous.</translation>
    </message>
    <message>
      <source>Independent of the axes</source>
      <translation>Indépendante des axes</translation>
    </message>
    <message>
      <source>Independent places</source>
      <translation>Lieux indépendants</translation>
    </message>
    <message>
      <source>Independent values: use them as they are</source>
      <translation>Des valeurs indépendantes : les prendre telles quelles</translation>
    </message>
    <message>
      <source>Indicator</source>
      <translation>Indicatrice</translation>
    </message>
    <message>
      <source>Indicator kriging</source>
      <translation>Krigeage d’indicatrices</translation>
    </message>
    <message>
      <source>Install the newest QGIS for macOS from qgis.org, which includes it.</source>
      <translation>Installez le dernier QGIS pour macOS depuis qgis.org, qui l’inclut.</translation>
    </message>
    <message>
      <source>Install your system's python3-scipy package (on Debian and Ubuntu: sudo apt install python3-scipy), then restart QGIS.</source>
      <translation>Installez le paquet python3-scipy de votre système (sous Debian et Ubuntu : sudo apt install python3-scipy), puis redémarrez QGIS.</translation>
    </message>
    <message>
      <source>Integral-range rule (preview only)</source>
      <translation>Règle de la portée intégrale (aperçu seulement)</translation>
    </message>
    <message>
      <source>Interpolation</source>
      <translation>Interpolation</translation>
    </message>
    <message>
      <source>Invalid polygons of layer “{layer}” were mended: {count}.</source>
      <translation>Polygones invalides de la couche « {layer} » réparés : {count}.</translation>
    </message>
    <message>
      <source>Invalid polygons of the mask were mended: {count}.</source>
      <translation>Polygones invalides du masque réparés : {count}.</translation>
    </message>
    <message>
      <source>Inverse distance</source>
      <translation>Inverse de la distance</translation>
    </message>
    <message>
      <source>Inverse distance (power 2, 12 nearest)</source>
      <translation>Inverse de la distance (puissance 2, 12 voisins)</translation>
    </message>
    <message>
      <source>Is there a real boundary in this field, and where? Finds the places where values change more steeply than the field's ordinary variation explains (Gabriel 2004). A layer and a field are enough.</source>
      <translation>Y a-t-il une vraie frontière dans cette parcelle, et où ? Trouve les lieux où les valeurs changent plus vite que ne l’explique la variation ordinaire (Gabriel 2004). Une couche et un champ suffisent.</translation>
    </message>
    <message>
      <source>It changes the drawing, and no decision.</source>
      <translation>Il change le tracé, et aucune décision.</translation>
    </message>
    <message>
      <source>It is kept as it is: neither Run nor Update replaces it.</source>
      <translation>Ce résultat est gardé tel quel : ni Exécuter ni Actualiser ne le remplacent.</translation>
    </message>
    <message>
      <source>It is made from “{run}”, which is still out of date.</source>
      <translation>Il est tiré de « {run} », qui est encore périmé.</translation>
    </message>
    <message>
      <source>It is more than chance would give ({p}), which does not show a cause.</source>
      <translation>C’est plus que ne donnerait le hasard ({p}), ce qui ne prouve pas une cause.</translation>
    </message>
    <message>
      <source>It is out of date. Changed since it was made: {inputs}.</source>
      <translation>Ce résultat est périmé. Ce qui a changé depuis : {inputs}.</translation>
    </message>
    <message>
      <source>It is taken out of both, to test what is left.</source>
      <translation>Elle est retirée des deux, pour tester ce qui reste.</translation>
    </message>
    <message>
      <source>It may be left empty for longitude and latitude, which are then in WGS 84.</source>
      <translation>Il peut rester vide pour des longitudes et latitudes, qui sont alors en WGS 84.</translation>
    </message>
    <message>
      <source>It may be the point layer itself, which is also what a script gets by leaving it out.</source>
      <translation>Ce peut être la couche de points elle-même, ce qu’obtient aussi un script qui l’omet.</translation>
    </message>
    <message>
      <source>It names samples by their row, and those rows have moved. Choose the samples again in the workbench, and press Run.</source>
      <translation>Il désigne des échantillons par leur ligne, et ces lignes ont bougé. Choisissez de nouveau les échantillons dans l’atelier, puis cliquez sur Exécuter.</translation>
    </message>
    <message>
      <source>It needs 100 values or more, and locates nothing: to find the samples at fault, use “Robust kriging”.</source>
      <translation>Il faut au moins 100 valeurs, et rien n’est localisé : pour trouver les échantillons en cause, utilisez « Krigeage robuste ».</translation>
    </message>
    <message>
      <source>It needs a raster.</source>
      <translation>Il lui faut un raster.</translation>
    </message>
    <message>
      <source>It needs a vector layer.</source>
      <translation>Il lui faut une couche vecteur.</translation>
    </message>
    <message>
      <source>It uses the Transform and the model of the other pages, unless you set its own.</source>
      <translation>Il utilise la transformation et le modèle des autres pages, sauf si vous réglez les siens.</translation>
    </message>
    <message>
      <source>It was made from selected features. Select them again, and press Run.</source>
      <translation>Il a été fait à partir d’entités sélectionnées. Sélectionnez-les de nouveau, puis cliquez sur Exécuter.</translation>
    </message>
    <message>
      <source>Its coordinates are lags, so it has no CRS.</source>
      <translation>Ses coordonnées sont des vecteurs de séparation : elle n’a pas de SCR.</translation>
    </message>
    <message>
      <source>Its standard deviation on each axis, in the units of the working CRS. It must differ from point to point: an offset of a whole track is not covered.</source>
      <translation>Son écart type sur chaque axe, dans les unités du SCR de travail. Elle doit varier d’un point à l’autre : le décalage d’une trace entière n’est pas couvert.</translation>
    </message>
    <message>
      <source>Its standard deviation, in degrees.</source>
      <translation>Son écart type, en degrés.</translation>
    </message>
    <message>
      <source>Its standard deviation, in the field's units. It is filtered out of the map.</source>
      <translation>Son écart type, dans l’unité du champ. Elle est filtrée de la carte.</translation>
    </message>
    <message>
      <source>Its standard deviation. Each realisation draws a level around the threshold.</source>
      <translation>Son écart type. Chaque réalisation tire un niveau autour du seuil.</translation>
    </message>
    <message>
      <source>Its standard error is {error}°.</source>
      <translation>Son écart type est de {error}°.</translation>
    </message>
    <message>
      <source>Its uncertainty can be trusted: the 95% intervals hold {coverage:.0%} of the points.</source>
      <translation>Son incertitude est fiable : les intervalles à 95 % contiennent {coverage:.0%} des points.</translation>
    </message>
    <message>
      <source>Its uncertainty is overstated, which is safe: errors are {ratio:.2g} times their stated size.</source>
      <translation>Son incertitude est surestimée, ce qui est prudent : les erreurs valent {ratio:.2g} fois leur taille annoncée.</translation>
    </message>
    <message>
      <source>Its uncertainty is understated: the 95% intervals hold {coverage:.0%} of the points, and errors are {ratio:.2g} times their stated size.</source>
      <translation>Son incertitude est sous-estimée : les intervalles à 95 % contiennent {coverage:.0%} des points, et les erreurs valent {ratio:.2g} fois leur taille annoncée.</translation>
    </message>
    <message>
      <source>Its values change smoothly across their edges ({p}).</source>
      <translation>Ses valeurs varient sans saut à travers leurs bords ({p}).</translation>
    </message>
    <message>
      <source>Its values step at their edges ({p}).</source>
      <translation>Ses valeurs sautent à leurs bords ({p}).</translation>
    </message>
    <message>
      <source>Its vertices are uncertain.</source>
      <translation>Ses sommets sont incertains.</translation>
    </message>
    <message>
      <source>Joint test</source>
      <translation>Test conjoint</translation>
    </message>
    <message>
      <source>Keep as it is</source>
      <translation>Garder tel quel</translation>
    </message>
    <message>
      <source>Keep as repeated measurements</source>
      <translation>Garder comme mesures répétées</translation>
    </message>
    <message>
      <source>Keep both</source>
      <translation>Garder les deux</translation>
    </message>
    <message>
      <source>Keep the selected samples too</source>
      <translation>Garder aussi la sélection</translation>
    </message>
    <message>
      <source>Kept</source>
      <translation>Gardé</translation>
    </message>
    <message>
      <source>Kept with the project</source>
      <translation>Gardé avec le projet</translation>
    </message>
    <message>
      <source>Kind of values</source>
      <translation>Nature des valeurs</translation>
    </message>
    <message>
      <source>Known boundary in {field}</source>
      <translation>Frontière connue de {field}</translation>
    </message>
    <message>
      <source>Known mean</source>
      <translation>Moyenne connue</translation>
    </message>
    <message>
      <source>Kriges each field and outlines the steepest parts of the maps. Several fields are first put on one scale.</source>
      <translation>Krige chaque champ et délimite les parties les plus pentues des cartes. Plusieurs champs sont d’abord ramenés à une même échelle.</translation>
    </message>
    <message>
      <source>Kriges several fields, or one field for each date, year, depth or analyte, on one grid. Each map is a named band, and a layer in a group. Dates play in QGIS's temporal controller.</source>
      <translation>Krige plusieurs champs, ou un champ pour chaque date, année, profondeur ou analyte, sur une même grille. Chaque carte est une bande nommée, et une couche dans un groupe. Les dates défilent dans le contrôleur temporel de QGIS.</translation>
    </message>
    <message>
      <source>Kriging</source>
      <translation>Krigeage</translation>
    </message>
    <message>
      <source>Kriging from {count:,} points at once is beyond the limit of {limit:,}. Leave the number of neighbours empty, so that it is chosen for you.</source>
      <translation>Kriger avec {count} points à la fois dépasse la limite de {limit}. Laissez le nombre de voisins vide, pour qu’il soit choisi pour vous.</translation>
    </message>
    <message>
      <source>Kriging has the smallest errors. The PLS methods and covariance weighting do not honour the data at the points.</source>
      <translation>Le krigeage a les plus petites erreurs. Les méthodes PLS et la pondération par la covariance ne respectent pas les données aux points.</translation>
    </message>
    <message>
      <source>Kriging of logarithms</source>
      <translation>Krigeage des logarithmes</translation>
    </message>
    <message>
      <source>Kriging of normal scores</source>
      <translation>Krigeage avec anamorphose gaussienne</translation>
    </message>
    <message>
      <source>Kriging of the mean does not predict the samples, so it cannot be cross-validated. Choose another method.</source>
      <translation>Le krigeage de la moyenne ne prédit pas les échantillons : il ne se prête pas à la validation croisée. Choisissez une autre méthode.</translation>
    </message>
    <message>
      <source>Kriging of the mean or trend</source>
      <translation>Krigeage de la moyenne ou de la dérive</translation>
    </message>
    <message>
      <source>Kriging with Box-Cox</source>
      <translation>Krigeage avec Box-Cox</translation>
    </message>
    <message>
      <source>Kriging with a linear trend</source>
      <translation>Krigeage avec dérive linéaire</translation>
    </message>
    <message>
      <source>Kriging with a spline</source>
      <translation>Krigeage par spline</translation>
    </message>
    <message>
      <source>Kriging with covariates</source>
      <translation>Krigeage avec covariables</translation>
    </message>
    <message>
      <source>Kriging with the covariates</source>
      <translation>Krigeage avec les covariables</translation>
    </message>
    <message>
      <source>Kriging without the warp</source>
      <translation>Krigeage sans la déformation</translation>
    </message>
    <message>
      <source>Kriging, Gaussian model</source>
      <translation>Krigeage, modèle gaussien</translation>
    </message>
    <message>
      <source>Kriging, Matérn 3/2 model</source>
      <translation>Krigeage, modèle de Matérn 3/2</translation>
    </message>
    <message>
      <source>Kriging, automatic model</source>
      <translation>Krigeage, modèle automatique</translation>
    </message>
    <message>
      <source>Kriging, exponential model</source>
      <translation>Krigeage, modèle exponentiel</translation>
    </message>
    <message>
      <source>Kriging, spherical model</source>
      <translation>Krigeage, modèle sphérique</translation>
    </message>
    <message>
      <source>Kriging, your model</source>
      <translation>Krigeage, votre modèle</translation>
    </message>
    <message>
      <source>Lag east</source>
      <translation>Écart vers l’est</translation>
    </message>
    <message>
      <source>Lag north</source>
      <translation>Écart vers le nord</translation>
    </message>
    <message>
      <source>Largest distance</source>
      <translation>Distance maximale</translation>
    </message>
    <message>
      <source>Largest distance of a pair from the line of its direction.</source>
      <translation>Distance maximale d’une paire à l’axe de sa direction.</translation>
    </message>
    <message>
      <source>Largest turn</source>
      <translation>Virage maximal</translation>
    </message>
    <message>
      <source>Law of the level</source>
      <translation>Loi du niveau</translation>
    </message>
    <message>
      <source>Layer</source>
      <translation>Couche</translation>
    </message>
    <message>
      <source>Layer of the secondary fields</source>
      <translation>Couche des champs auxiliaires</translation>
    </message>
    <message>
      <source>Layer “{layer}” has no field “{field}”. Choose one of its own.</source>
      <translation>La couche « {layer} » n’a pas de champ « {field} ». Choisissez l’un des siens.</translation>
    </message>
    <message>
      <source>Layer “{layer}” has no field “{field}”. Its fields are: {fields}.</source>
      <translation>La couche « {layer} » n’a pas de champ « {field} ». Ses champs sont : {fields}.</translation>
    </message>
    <message>
      <source>Layer “{layer}” has no shapes.</source>
      <translation>La couche « {layer} » n’a aucune géométrie.</translation>
    </message>
    <message>
      <source>Layer “{layer}” holds polygons, or a mixture of shapes. This tool needs points or contour lines. Kriging, Predict, Variogram and Cross-validation take polygons.</source>
      <translation>La couche « {layer} » contient des polygones, ou un mélange de formes. Cet outil demande des points ou des courbes de niveau. Krigeage, Prédire, Variogramme et Validation croisée acceptent les polygones.</translation>
    </message>
    <message>
      <source>Layer “{layer}” is a table without geometry. Turn it into points first, with “Import samples from a table”.</source>
      <translation>La couche « {layer} » est une table sans géométrie. Convertissez-la d’abord en points, avec « Importer des échantillons d’un tableau ».</translation>
    </message>
    <message>
      <source>Layer “{layer}” is being edited, and an output would replace it. Stop editing it, or choose another name for the output.</source>
      <translation>La couche « {layer} » est en cours d’édition, et une sortie la remplacerait. Quittez l’édition, ou donnez un autre nom à la sortie.</translation>
    </message>
    <message>
      <source>Layer “{layer}” is complete, but could not be styled: {error}</source>
      <translation>La couche « {layer} » est complète, mais son style n’a pas pu être appliqué : {error}</translation>
    </message>
    <message>
      <source>Layer “{layer}” is not in the project. Add it, or choose another.</source>
      <translation>La couche « {layer} » n’est pas dans le projet. Ajoutez-la, ou choisissez-en une autre.</translation>
    </message>
    <message>
      <source>Layer “{layer}” now shows another band. Show band {band} again.</source>
      <translation>La couche « {layer} » affiche maintenant une autre bande. Affichez de nouveau la bande {band}.</translation>
    </message>
    <message>
      <source>Layer “{layer}” was temporary, and QGIS did not keep its features. Run the tool again on a saved layer.</source>
      <translation>La couche « {layer} » était temporaire, et QGIS n’a pas gardé ses entités. Relancez l’outil sur une couche enregistrée.</translation>
    </message>
    <message>
      <source>Layout “{layout}” has lost its map, which this run no longer makes.</source>
      <translation>La mise en page « {layout} » a perdu sa carte, que ce calcul ne produit plus.</translation>
    </message>
    <message>
      <source>Lead (ppm)</source>
      <translation>Plomb (ppm)</translation>
    </message>
    <message>
      <source>Leave it empty to have one chosen. Or write one, such as nugget(0.05) + spherical(sill=0.59, range=900). Values left out, as in spherical(), are fitted.</source>
      <translation>Laissez-le vide pour qu’il soit choisi. Ou écrivez-le, par exemple nugget(0.05) + spherical(sill=0.59, range=900). Les valeurs omises, comme dans spherical(), sont ajustées.</translation>
    </message>
    <message>
      <source>Leave it empty unless the mean is truly known. With a transform, it is on that scale.</source>
      <translation>Laissez-la vide sauf si la moyenne est vraiment connue. Avec une transformation, elle est sur cette échelle.</translation>
    </message>
    <message>
      <source>Leave out whole blocks</source>
      <translation>Retirer des blocs entiers</translation>
    </message>
    <message>
      <source>Leave the model empty, and set the transform to Automatic.</source>
      <translation>Laissez le modèle vide, et réglez la transformation sur « Automatique ».</translation>
    </message>
    <message>
      <source>Leave the model empty, to have one fitted.</source>
      <translation>Laissez le modèle vide, pour qu’il soit ajusté.</translation>
    </message>
    <message>
      <source>Length</source>
      <translation>Longueur</translation>
    </message>
    <message>
      <source>Length of a dip</source>
      <translation>Longueur d’un pendage</translation>
    </message>
    <message>
      <source>Length to flag at each end</source>
      <translation>Longueur à signaler à chaque bout</translation>
    </message>
    <message>
      <source>Let values stay alike farther in one direction.</source>
      <translation>Permettre aux valeurs de se ressembler plus loin dans une direction.</translation>
    </message>
    <message>
      <source>Levels for that output. If empty: 0.05; 0.5; 0.95.</source>
      <translation>Les niveaux de cette sortie. Si vide : 0.05; 0.5; 0.95.</translation>
    </message>
    <message>
      <source>Like {field}, {variable} was warped before the model was fitted to it.</source>
      <translation>Comme {field}, {variable} a été déformé avant l’ajustement du modèle.</translation>
    </message>
    <message>
      <source>Likeliest class</source>
      <translation>Classe la plus probable</translation>
    </message>
    <message>
      <source>Likelihood ratio against the normal law</source>
      <translation>Rapport de vraisemblance face à la loi normale</translation>
    </message>
    <message>
      <source>Limit of the 95% interval</source>
      <translation>Limite de l’intervalle à 95 %</translation>
    </message>
    <message>
      <source>Line</source>
      <translation>Ligne</translation>
    </message>
    <message>
      <source>Line {name} has no sample on one side, and could not be tested.</source>
      <translation>La ligne {name} n’a aucun échantillon d’un côté, et n’a pas pu être testée.</translation>
    </message>
    <message>
      <source>Line {name}: left against right</source>
      <translation>Ligne {name} : gauche contre droite</translation>
    </message>
    <message>
      <source>Linear</source>
      <translation>Linéaire</translation>
    </message>
    <message>
      <source>Lines</source>
      <translation>Lignes</translation>
    </message>
    <message>
      <source>Lines or polygons that influence does not cross: coasts, faults, or boundaries that were traced.</source>
      <translation>Lignes ou polygones que l’influence ne traverse pas : côtes, failles ou frontières tracées.</translation>
    </message>
    <message>
      <source>Lines whose length over the surface is wanted. The field must be a height in the units of the CRS.</source>
      <translation>Les lignes dont on veut la longueur sur la surface. Le champ doit être une altitude dans l’unité du SCR.</translation>
    </message>
    <message>
      <source>Load sample data</source>
      <translation>Charger les données d’exemple</translation>
    </message>
    <message>
      <source>Local coordinates</source>
      <translation>Coordonnées locales</translation>
    </message>
    <message>
      <source>Local level</source>
      <translation>Niveau local</translation>
    </message>
    <message>
      <source>Local level of the wider outlines</source>
      <translation>Niveau local des contours élargis</translation>
    </message>
    <message>
      <source>Location</source>
      <translation>Position</translation>
    </message>
    <message>
      <source>Location of a unit area</source>
      <translation>Position pour une aire unité</translation>
    </message>
    <message>
      <source>Logarithm</source>
      <translation>Logarithme</translation>
    </message>
    <message>
      <source>Lone extreme values were pulled in towards their neighbours for the search: {count}.</source>
      <translation>Valeurs extrêmes isolées ramenées vers leurs voisines pour la recherche : {count}.</translation>
    </message>
    <message>
      <source>Longitude and latitude were taken to be in WGS 84 (EPSG:4326).</source>
      <translation>Les longitudes et latitudes ont été supposées en WGS 84 (EPSG:4326).</translation>
    </message>
    <message>
      <source>Low end of the 95% interval</source>
      <translation>Borne basse de l’intervalle à 95 %</translation>
    </message>
    <message>
      <source>Lower bound</source>
      <translation>Borne inférieure</translation>
    </message>
    <message>
      <source>Lower end of its 95% interval</source>
      <translation>Borne inférieure de son intervalle à 95 %</translation>
    </message>
    <message>
      <source>Lower than predicted</source>
      <translation>Plus faible que prédit</translation>
    </message>
    <message>
      <source>Made on {time} from {inputs}.</source>
      <translation>Fait le {time} à partir de {inputs}.</translation>
    </message>
    <message>
      <source>Make a map</source>
      <translation>Faire une carte</translation>
    </message>
    <message>
      <source>Make a print layout of this map, which you can edit.</source>
      <translation>Crée une mise en page de cette carte, que vous pouvez modifier.</translation>
    </message>
    <message>
      <source>Make that layout, and export it.</source>
      <translation>Crée cette mise en page, et l’exporte.</translation>
    </message>
    <message>
      <source>Make the curve follow the plotted dots, by least squares.</source>
      <translation>Faire suivre à la courbe les points du graphique, par moindres carrés.</translation>
    </message>
    <message>
      <source>Make them with Kriging first, or add rasters of your own.</source>
      <translation>Faites-les d’abord par Krigeage, ou ajoutez vos propres rasters.</translation>
    </message>
    <message>
      <source>Makes many copies of a raster or a vector layer, each of which might be the truth given its errors. Run any other algorithm on the copies to see how sure its result is. Polygons and lines also get the uncertainty of their areas and lengths.</source>
      <translation>Fait de nombreuses copies d’un raster ou d’une couche vecteur, dont chacune pourrait être la vérité compte tenu de ses erreurs. Lancez tout autre algorithme sur les copies pour voir si son résultat est sûr. Les polygones et les lignes reçoivent aussi l’incertitude de leurs surfaces et de leurs longueurs.</translation>
    </message>
    <message>
      <source>Management zones</source>
      <translation>Zones de gestion</translation>
    </message>
    <message>
      <source>Manual</source>
      <translation>Manuel</translation>
    </message>
    <message>
      <source>Many samples have the very same value, so their normal scores were simulated and turned back. The model describes those scores, and the realisations keep that value's share.</source>
      <translation>De nombreux échantillons ont exactement la même valeur : leurs scores normaux ont donc été simulés puis reconvertis. Le modèle décrit ces scores, et les réalisations gardent la part de cette valeur.</translation>
    </message>
    <message>
      <source>Map</source>
      <translation>Carte</translation>
    </message>
    <message>
      <source>Map classes</source>
      <translation>Cartographier des classes</translation>
    </message>
    <message>
      <source>Map of the residuals</source>
      <translation>Carte des résidus</translation>
    </message>
    <message>
      <source>Maps</source>
      <translation>Cartes</translation>
    </message>
    <message>
      <source>Maps a field from its values at points, and maps how uncertain each cell is. A layer and a field are enough: the model, a warp for skewed values, the neighbours and the cell size are chosen for you, and the log says what was decided.</source>
      <translation>Cartographie un champ d’après ses valeurs en des points, ainsi que l’incertitude de chaque cellule. Une couche et un champ suffisent : le modèle, une déformation des valeurs asymétriques, les voisins et la taille de cellule sont choisis pour vous, et le journal dit ce qui a été décidé.</translation>
    </message>
    <message>
      <source>Maps a field of classes, such as soil types, given as text or as numbers. Each cell gets the likeliest class, and the chance of every class.</source>
      <translation>Cartographie un champ de classes, comme des types de sol, en texte ou en nombres. Chaque cellule reçoit la classe la plus probable, et la probabilité de chaque classe.</translation>
    </message>
    <message>
      <source>Maps a field with the help of related ones. It pays when those are known at more places than the field itself, such as a cheap measurement beside a costly one.</source>
      <translation>Cartographie un champ à l’aide de champs qui lui sont liés. C’est payant quand ceux-ci sont connus en plus de lieux, comme une mesure bon marché à côté d’une mesure coûteuse.</translation>
    </message>
    <message>
      <source>Maps of {field}</source>
      <translation>Cartes de {field}</translation>
    </message>
    <message>
      <source>Maps the chance of exceeding one or several limits, assuming nothing about the distribution of the values. It also suits presence and absence: use a threshold of 0.5.</source>
      <translation>Cartographie la probabilité de dépasser une ou plusieurs limites, sans rien supposer de la loi des valeurs. Convient aussi aux données de présence et d’absence : prenez un seuil de 0.5.</translation>
    </message>
    <message>
      <source>Maps the chance that a straight jump of a given size, running through each cell, would pass the threshold of “Zones of abrupt change”. Where the chance is low, finding no zone says nothing.</source>
      <translation>Cartographie la probabilité qu’un saut rectiligne de taille donnée, passant par chaque cellule, dépasse le seuil de « Zones de changement abrupt ». Là où elle est faible, l’absence de zone ne dit rien.</translation>
    </message>
    <message>
      <source>Matrix {term} of the sills implies a correlation beyond ±1, which is impossible. Lower its cross sills, or leave the sills empty to have them fitted.</source>
      <translation>La matrice {term} des paliers implique une corrélation au-delà de ±1, ce qui est impossible. Diminuez ses paliers croisés, ou laissez les paliers vides pour qu’ils soient ajustés.</translation>
    </message>
    <message>
      <source>Matérn's ν, or the exponent.</source>
      <translation>Le ν de Matérn, ou l’exposant.</translation>
    </message>
    <message>
      <source>Maximum</source>
      <translation>Maximum</translation>
    </message>
    <message>
      <source>Mean</source>
      <translation>Moyenne</translation>
    </message>
    <message>
      <source>Mean absolute error</source>
      <translation>Erreur absolue moyenne</translation>
    </message>
    <message>
      <source>Mean after capping</source>
      <translation>Moyenne après écrêtage</translation>
    </message>
    <message>
      <source>Mean after deleting</source>
      <translation>Moyenne après suppression</translation>
    </message>
    <message>
      <source>Mean background near an extreme</source>
      <translation>Fond moyen près d’un extrême</translation>
    </message>
    <message>
      <source>Mean by ordinary kriging</source>
      <translation>Moyenne par krigeage ordinaire</translation>
    </message>
    <message>
      <source>Mean of the gradients</source>
      <translation>Moyenne des gradients</translation>
    </message>
    <message>
      <source>Mean of the map</source>
      <translation>Moyenne de la carte</translation>
    </message>
    <message>
      <source>Mean only</source>
      <translation>Moyenne seule</translation>
    </message>
    <message>
      <source>Mean power</source>
      <translation>Puissance moyenne</translation>
    </message>
    <message>
      <source>Means</source>
      <translation>Des moyennes</translation>
    </message>
    <message>
      <source>Means of the cells</source>
      <translation>Moyennes des cellules</translation>
    </message>
    <message>
      <source>Means over polygons take no transform, warp or limit: a mean of logarithms is not what was measured, and a map that is cut off would not average back. Leave those out.</source>
      <translation>Les moyennes sur polygones n’acceptent ni transformation, ni déformation, ni limite : ce n’est pas une moyenne de logarithmes qui a été mesurée, et une carte tronquée ne redonnerait pas les moyennes. Retirez-les.</translation>
    </message>
    <message>
      <source>Measured dips of the surface. The field must be its height, in the CRS's units.</source>
      <translation>Pendages mesurés de la surface. Le champ doit être son altitude, dans les unités du SCR.</translation>
    </message>
    <message>
      <source>Measurement error</source>
      <translation>Erreur de mesure</translation>
    </message>
    <message>
      <source>Measurement error from a field</source>
      <translation>Erreur de mesure lue dans un champ</translation>
    </message>
    <message>
      <source>Median</source>
      <translation>Médiane</translation>
    </message>
    <message>
      <source>Method</source>
      <translation>Méthode</translation>
    </message>
    <message>
      <source>Method: Gabriel (2004). Simulations: {count}, seed {seed}.</source>
      <translation>Méthode : Gabriel (2004). Simulations : {count}, graine {seed}.</translation>
    </message>
    <message>
      <source>Methods</source>
      <translation>Méthodes</translation>
    </message>
    <message>
      <source>Methods compared on {field}</source>
      <translation>Méthodes comparées sur {field}</translation>
    </message>
    <message>
      <source>Meuse soil samples</source>
      <translation>Échantillons de sol de la Meuse</translation>
    </message>
    <message>
      <source>Meuse study area</source>
      <translation>Zone d’étude de la Meuse</translation>
    </message>
    <message>
      <source>Meuse topsoil samples: Rikken and Van Rijn (1993), compiled for the R package sp by Pebesma. GPL. Metals in ppm.</source>
      <translation>Échantillons de sol superficiel de la Meuse : Rikken et Van Rijn (1993), réunis pour le paquet R sp par Pebesma. GPL. Métaux en ppm.</translation>
    </message>
    <message>
      <source>Minimum</source>
      <translation>Minimum</translation>
    </message>
    <message>
      <source>Model</source>
      <translation>Modèle</translation>
    </message>
    <message>
      <source>Model of the background</source>
      <translation>Modèle du fond</translation>
    </message>
    <message>
      <source>Model of the extremes or the excess</source>
      <translation>Modèle des extrêmes ou de l’excès</translation>
    </message>
    <message>
      <source>Model of the indicator</source>
      <translation>Modèle de l’indicatrice</translation>
    </message>
    <message>
      <source>Model of the second map</source>
      <translation>Modèle de la seconde carte</translation>
    </message>
    <message>
      <source>Model text, character {position}: a linear model takes no {found}, because linear with a sill is not valid on a map. Use circular, which is close to it, or linear(slope=…).</source>
      <translation>Texte du modèle, caractère {position} : un modèle linéaire n’a pas de {found}, car le linéaire à palier n’est pas valide sur une carte. Prenez circular, qui en est proche, ou linear(slope=…).</translation>
    </message>
    <message>
      <source>Model text, character {position}: found “{found}” where {expected} should be.</source>
      <translation>Texte du modèle, caractère {position} : « {found} » se trouve là où {expected} est attendu.</translation>
    </message>
    <message>
      <source>Model text, character {position}: the model is too long. Keep it within {characters} characters and {structures} structures.</source>
      <translation>Texte du modèle, caractère {position} : le modèle est trop long. Ne dépassez pas {characters} caractères et {structures} structures.</translation>
    </message>
    <message>
      <source>Model text, character {position}: the slope of a power model has no meaning without its exponent. Give the exponent too, or leave both out.</source>
      <translation>Texte du modèle, caractère {position} : la pente d’un modèle puissance n’a pas de sens sans son exposant. Donnez aussi l’exposant, ou omettez les deux.</translation>
    </message>
    <message>
      <source>Model text, character {position}: the text ends too early. A whole model looks like nugget(0.1) + spherical(sill=1, range=500).</source>
      <translation>Texte du modèle, caractère {position} : le texte s’arrête trop tôt. Un modèle entier ressemble à nugget(0.1) + spherical(sill=1, range=500).</translation>
    </message>
    <message>
      <source>Model text, character {position}: {found} leaves no room between the lower and the upper limit. Give a lower one that is below the upper.</source>
      <translation>Texte du modèle, caractère {position} : {found} ne laisse aucune place entre la limite inférieure et la limite supérieure. Donnez une limite inférieure plus petite que la supérieure.</translation>
    </message>
    <message>
      <source>Model text, character {position}: {found} needs a number for {name}, which is not fitted. Give one, or leave the model empty to have it all chosen.</source>
      <translation>Texte du modèle, caractère {position} : {found} demande un nombre pour {name}, qui n’est pas ajusté. Donnez-en un, ou laissez le modèle vide pour que tout soit choisi.</translation>
    </message>
    <message>
      <source>Model text, character {position}: {name} cannot be {found}. Give a value from {low:g} to {high:g}.</source>
      <translation>Texte du modèle, caractère {position} : {name} ne peut pas valoir {found}. Donnez une valeur entre {low:g} et {high:g}.</translation>
    </message>
    <message>
      <source>Model text, character {position}: {term} has no parameter “{found}”. Write name=value with one of: {known}.</source>
      <translation>Texte du modèle, caractère {position} : {term} n’a pas de paramètre « {found} ». Écrivez nom=valeur avec l’un de ceux-ci : {known}.</translation>
    </message>
    <message>
      <source>Model text, character {position}: “{found}” cannot be given after “{earlier}”. Keep one of them.</source>
      <translation>Texte du modèle, caractère {position} : « {found} » ne peut pas venir après « {earlier} ». N’en gardez qu’un.</translation>
    </message>
    <message>
      <source>Model text, character {position}: “{found}” has a comma. Write numbers with a decimal point and no separators, such as 1200.5.</source>
      <translation>Texte du modèle, caractère {position} : « {found} » contient une virgule. Écrivez les nombres avec un point décimal et sans séparateur, par exemple 1200.5.</translation>
    </message>
    <message>
      <source>Model text, character {position}: “{found}” is not a number. Write a number such as 0.5, or ? to have the value fitted.</source>
      <translation>Texte du modèle, caractère {position} : « {found} » n’est pas un nombre. Écrivez un nombre comme 0.5, ou « ? » pour que la valeur soit ajustée.</translation>
    </message>
    <message>
      <source>Model text, character {position}: “{found}” is not a term. Use one of: {known}.</source>
      <translation>Texte du modèle, caractère {position} : « {found} » n’est pas un terme. Utilisez l’un de ceux-ci : {known}.</translation>
    </message>
    <message>
      <source>Model, for these samples</source>
      <translation>Modèle, pour ces échantillons</translation>
    </message>
    <message>
      <source>Model: {model}</source>
      <translation>Modèle : {model}</translation>
    </message>
    <message>
      <source>Models and validation</source>
      <translation>Modèles et validation</translation>
    </message>
    <message>
      <source>More</source>
      <translation>Autres outils</translation>
    </message>
    <message>
      <source>More outputs</source>
      <translation>Autres sorties</translation>
    </message>
    <message>
      <source>Mosaic correction</source>
      <translation>Correction mosaïque</translation>
    </message>
    <message>
      <source>Most of the samples lie beyond the bounds: they run from {low:g} to {high:g}. Give the bounds in the field's units, or leave them empty.</source>
      <translation>La plupart des échantillons sont hors des bornes : ils vont de {low:g} à {high:g}. Donnez les bornes dans l’unité du champ, ou laissez-les vides.</translation>
    </message>
    <message>
      <source>Name of each polygon</source>
      <translation>Nom de chaque polygone</translation>
    </message>
    <message>
      <source>Near 1, the map is safe for selecting above a cut-off. Below 1, its highs are too high.</source>
      <translation>Près de 1, la carte permet de sélectionner au-dessus d’une coupure. Sous 1, ses fortes valeurs sont trop fortes.</translation>
    </message>
    <message>
      <source>Nearest neighbour</source>
      <translation>Plus proche voisin</translation>
    </message>
    <message>
      <source>Needed only to fit the model.</source>
      <translation>Ne sert qu’à ajuster le modèle.</translation>
    </message>
    <message>
      <source>Neighbours</source>
      <translation>Voisins</translation>
    </message>
    <message>
      <source>Never</source>
      <translation>Jamais</translation>
    </message>
    <message>
      <source>New samples</source>
      <translation>Nouveaux échantillons</translation>
    </message>
    <message>
      <source>No</source>
      <translation>Non</translation>
    </message>
    <message>
      <source>No boundary line was found.</source>
      <translation>Aucune ligne de frontière n’a été trouvée.</translation>
    </message>
    <message>
      <source>No cell lies in the study area. Check that the mask and the extent overlap, or use a smaller cell size.</source>
      <translation>Aucune cellule n’est dans la zone d’étude. Vérifiez que le masque et l’emprise se recouvrent, ou prenez des cellules plus petites.</translation>
    </message>
    <message>
      <source>No cell of the study area has a value in every map. Check that the maps and the study area overlap.</source>
      <translation>Aucune cellule de la zone d’étude n’a de valeur sur toutes les cartes. Vérifiez que les cartes et la zone d’étude se recouvrent.</translation>
    </message>
    <message>
      <source>No cell passed the threshold.</source>
      <translation>Aucune cellule n’a dépassé le seuil.</translation>
    </message>
    <message>
      <source>No feature of layer “{layer}” has a location. If it comes from a text file, check its X and Y columns, its encoding, and whether its coordinates have a decimal comma.</source>
      <translation>Aucune entité de la couche « {layer} » n’a de position. Si elle vient d’un fichier texte, vérifiez ses colonnes X et Y, son encodage, et si ses coordonnées ont une virgule décimale.</translation>
    </message>
    <message>
      <source>No feature of layer “{layer}” is selected. Select some, or use the whole layer.</source>
      <translation>Aucune entité de la couche « {layer} » n’est sélectionnée. Sélectionnez-en, ou prenez toute la couche.</translation>
    </message>
    <message>
      <source>No field was chosen, so all that look like measurements were: {fields}.</source>
      <translation>Aucun champ n’étant choisi, tous ceux qui ressemblent à des mesures ont été pris : {fields}.</translation>
    </message>
    <message>
      <source>No field was chosen, so the Z of the points was used.</source>
      <translation>Aucun champ n’a été choisi : le Z des points a été utilisé.</translation>
    </message>
    <message>
      <source>No more known than the mean</source>
      <translation>Pas mieux connu que la moyenne</translation>
    </message>
    <message>
      <source>No place has a longitude and a latitude. Give them in degrees, the longitude first.</source>
      <translation>Aucun lieu n’a de longitude et de latitude. Donnez-les en degrés, la longitude d’abord.</translation>
    </message>
    <message>
      <source>No place has enough samples within the search radius. Give a larger one, in the units of the working CRS, or leave it empty.</source>
      <translation>Aucun lieu n’a assez d’échantillons dans le rayon de recherche. Donnez-en un plus grand, dans les unités du SCR de travail, ou laissez-le vide.</translation>
    </message>
    <message>
      <source>No polygon is under {area}, and strips under {width} wide were merged.</source>
      <translation>Aucun polygone ne fait moins de {area}, et les bandes de moins de {width} de large ont été fusionnées.</translation>
    </message>
    <message>
      <source>No result passes it. Unasked, the automatic model keeps the sign of the data.</source>
      <translation>Aucun résultat ne la franchit. De lui-même, le modèle automatique garde le signe des données.</translation>
    </message>
    <message>
      <source>No result passes it: 100 for a percentage.</source>
      <translation>Aucun résultat ne la franchit : 100 pour un pourcentage.</translation>
    </message>
    <message>
      <source>No row has coordinates that can be read. Row {row} has “{x}” and “{y}”. Check the X and Y columns.</source>
      <translation>Aucune ligne n’a de coordonnées lisibles. La ligne {row} a « {x} » et « {y} ». Vérifiez les colonnes X et Y.</translation>
    </message>
    <message>
      <source>No sample is in the class “{name}”. Choose one of these: {known}.</source>
      <translation>Aucun échantillon n’est dans la classe « {name} ». Choisissez parmi : {known}.</translation>
    </message>
    <message>
      <source>No sample is negative, so no result is.</source>
      <translation>Aucun échantillon n’est négatif, donc aucun résultat ne l’est.</translation>
    </message>
    <message>
      <source>No sample is positive, so no result is.</source>
      <translation>Aucun échantillon n’est positif, donc aucun résultat ne l’est.</translation>
    </message>
    <message>
      <source>No sample meets the expression “{expression}”.</source>
      <translation>Aucun échantillon ne vérifie l’expression « {expression} ».</translation>
    </message>
    <message>
      <source>No source of the water lies on the map. Move it onto the study area, or check its CRS.</source>
      <translation>Aucune source de l’eau n’est sur la carte. Placez-la dans la zone d’étude, ou vérifiez son SCR.</translation>
    </message>
    <message>
      <source>No value reaches the threshold, so the map is that of ordinary kriging.</source>
      <translation>Aucune valeur n’atteint le seuil : la carte est celle du krigeage ordinaire.</translation>
    </message>
    <message>
      <source>No window of {window} cells on each side of a cell fits inside the study area. Use a smaller window or smaller cells.</source>
      <translation>Aucune fenêtre de {window} cellules de part et d’autre d’une cellule ne tient dans la zone d’étude. Réduisez la fenêtre ou les cellules.</translation>
    </message>
    <message>
      <source>No zone of abrupt change was found.</source>
      <translation>Aucune zone de changement abrupt n’a été trouvée.</translation>
    </message>
    <message>
      <source>None</source>
      <translation>Aucune</translation>
    </message>
    <message>
      <source>None is reliably more accurate than ordinary kriging, which is the default. The report sets the mean of the map beside those from ordinary kriging, capping and deleting, and checks whether the models suit the data.</source>
      <translation>Aucun n’est à coup sûr plus précis que le krigeage ordinaire, qui reste le choix par défaut. Le rapport compare la moyenne de la carte à celles du krigeage ordinaire, de l’écrêtage et de la suppression, et vérifie si les modèles conviennent aux données.</translation>
    </message>
    <message>
      <source>None of the {total} samples was flagged.</source>
      <translation>Aucun des {total} échantillons n’a été signalé.</translation>
    </message>
    <message>
      <source>Normal</source>
      <translation>Normale</translation>
    </message>
    <message>
      <source>Normal quantile plot</source>
      <translation>Droite de Henry</translation>
    </message>
    <message>
      <source>Normal scores</source>
      <translation>Anamorphose gaussienne</translation>
    </message>
    <message>
      <source>Notes</source>
      <translation>Remarques</translation>
    </message>
    <message>
      <source>Nothing is deleted. To map the others, filter the result with "keep" = 1.</source>
      <translation>Rien n’est supprimé. Pour cartographier les autres, filtrez le résultat avec "keep" = 1.</translation>
    </message>
    <message>
      <source>Nothing is out of date.</source>
      <translation>Rien n’est périmé.</translation>
    </message>
    <message>
      <source>Now choose the field to map.</source>
      <translation>Choisissez maintenant le champ à cartographier.</translation>
    </message>
    <message>
      <source>Nugget</source>
      <translation>Effet de pépite</translation>
    </message>
    <message>
      <source>Number of fields</source>
      <translation>Nombre de champs</translation>
    </message>
    <message>
      <source>Number of fields that change abruptly</source>
      <translation>Nombre de champs qui changent brusquement</translation>
    </message>
    <message>
      <source>Number of flagged samples</source>
      <translation>Nombre d’échantillons signalés</translation>
    </message>
    <message>
      <source>Number of lines</source>
      <translation>Nombre de lignes</translation>
    </message>
    <message>
      <source>Number of significant zones</source>
      <translation>Nombre de zones significatives</translation>
    </message>
    <message>
      <source>Number of zones</source>
      <translation>Nombre de zones</translation>
    </message>
    <message>
      <source>Numbers or words that mean “not detected”, such as T; -1. ND, BDL and &lt;LOD need none.</source>
      <translation>Nombres ou mots qui signifient « non détecté », par exemple T; -1. ND, BDL et &lt;LOD sont déjà connus.</translation>
    </message>
    <message>
      <source>Numbers or words that mean “not measured”, such as -9999; lost.</source>
      <translation>Nombres ou mots qui signifient « non mesuré », par exemple -9999; perdu.</translation>
    </message>
    <message>
      <source>Numbers were read with a decimal comma.</source>
      <translation>Les nombres ont été lus avec une virgule décimale.</translation>
    </message>
    <message>
      <source>Numbers, or text that holds numbers. If left empty, the Z of the points is used.</source>
      <translation>Des nombres, ou du texte qui en contient. Si vide, le Z des points est utilisé.</translation>
    </message>
    <message>
      <source>Observed</source>
      <translation>Observé</translation>
    </message>
    <message>
      <source>Observed against predicted</source>
      <translation>Observé en fonction du prédit</translation>
    </message>
    <message>
      <source>Of any polygon, in the square of the working CRS's unit: 10000 is a hectare in metres. If empty, about a fiftieth of the field.</source>
      <translation>De tout polygone, dans le carré de l’unité du SCR de travail : 10000 fait un hectare en mètres. Si vide, environ un cinquantième de la parcelle.</translation>
    </message>
    <message>
      <source>Of the error of the estimate, in the field's units squared.</source>
      <translation>Celle de l’erreur d’estimation, dans l’unité du champ au carré.</translation>
    </message>
    <message>
      <source>Of the errors, in place of their size and range.</source>
      <translation>Des erreurs, à la place de leur taille et de leur portée.</translation>
    </message>
    <message>
      <source>Of the marks and codes that give none. If empty, the field's smallest value.</source>
      <translation>Pour les mentions et les codes qui n’en donnent pas. Si vide, la plus petite valeur du champ.</translation>
    </message>
    <message>
      <source>Of the nearest line. It has no value if there is none.</source>
      <translation>De la ligne la plus proche. Sans ligne, elle n’a pas de valeur.</translation>
    </message>
    <message>
      <source>Off the kriged map</source>
      <translation>Lu sur la carte krigée</translation>
    </message>
    <message>
      <source>On a world map, only an anisotropy of azimuth 0 or 90 keeps its direction all round. Choose one of those, or leave the model empty.</source>
      <translation>Sur une carte du monde, seule une anisotropie d’azimut 0 ou 90 garde sa direction tout autour. Choisissez l’un des deux, ou laissez le modèle vide.</translation>
    </message>
    <message>
      <source>On average the observations differ from the map by {bias}.</source>
      <translation>En moyenne, les observations s’écartent de la carte de {bias}.</translation>
    </message>
    <message>
      <source>On {share:.0%} of it the map knows no more than the mean, and is faded.</source>
      <translation>Sur {share:.0%} de cette surface, la carte n’en sait pas plus que la moyenne, et elle est estompée.</translation>
    </message>
    <message>
      <source>One fit to all the points</source>
      <translation>Un seul ajustement sur tous les points</translation>
    </message>
    <message>
      <source>One for each zone, such as 80; 100; 120.</source>
      <translation>Une par zone, par exemple 80; 100; 120.</translation>
    </message>
    <message>
      <source>One map for each</source>
      <translation>Une carte par</translation>
    </message>
    <message>
      <source>One point at a time</source>
      <translation>Un point à la fois</translation>
    </message>
    <message>
      <source>One realisation</source>
      <translation>Une réalisation</translation>
    </message>
    <message>
      <source>One value or several, such as 200; 500; 1000.</source>
      <translation>Une ou plusieurs valeurs, par exemple 200; 500; 1000.</translation>
    </message>
    <message>
      <source>Only cells that these polygons reach get a value. Points outside are still used.</source>
      <translation>Seules les cellules que ces polygones atteignent reçoivent une valeur. Les points extérieurs servent quand même.</translation>
    </message>
    <message>
      <source>Only for a value at the edge.</source>
      <translation>Seulement pour une valeur au bord.</translation>
    </message>
    <message>
      <source>Only for that method. Most GIS tools use 2.</source>
      <translation>Pour cette méthode seulement. La plupart des SIG prennent 2.</translation>
    </message>
    <message>
      <source>Only kriging and PLS use a known mean. Choose one of them, or leave the mean empty.</source>
      <translation>Seuls le krigeage et PLS utilisent une moyenne connue. Choisissez l’un des deux, ou laissez la moyenne vide.</translation>
    </message>
    <message>
      <source>Only kriging can use a trend or covariates. Choose kriging as the method, or drop them.</source>
      <translation>Seul le krigeage peut utiliser une tendance ou des covariables. Choisissez le krigeage, ou retirez-les.</translation>
    </message>
    <message>
      <source>Only kriging of the field can weigh polygons, uncertain positions and dips. Choose that method, and amounts under “Kind of values”.</source>
      <translation>Seul le krigeage de la variable sait pondérer des polygones, des positions incertaines et des pendages. Choisissez cette méthode, et des quantités sous « Nature des valeurs ».</translation>
    </message>
    <message>
      <source>Only low ground that is joined to one of these points is flooded.</source>
      <translation>Seul le terrain bas relié à l’un de ces points est inondé.</translation>
    </message>
    <message>
      <source>Only one of layer “{layer}” and the samples has a CRS. They were taken to share the same coordinates.</source>
      <translation>De la couche « {layer} » et des échantillons, un seul a un SCR. Leurs coordonnées ont été supposées dans le même système.</translation>
    </message>
    <message>
      <source>Only samples this near are used. Under an anisotropy, it is along the major axis.</source>
      <translation>Seuls les échantillons aussi proches sont utilisés. En cas d’anisotropie, il suit le grand axe.</translation>
    </message>
    <message>
      <source>Only samples within {radius} were used.</source>
      <translation>Seuls les échantillons à moins de {radius} ont été utilisés.</translation>
    </message>
    <message>
      <source>Only {count} distance class(es) hold pairs of points, and at least {needed} are needed. Use a larger cut-off or more classes.</source>
      <translation>Seulement {count} classe(s) de distance contiennent des paires de points, et il en faut au moins {needed}. Augmentez la distance maximale ou le nombre de classes.</translation>
    </message>
    <message>
      <source>Only {count} of the {wanted} zones are large and wide enough to keep. Lower the smallest area or width, or ask for fewer zones.</source>
      <translation>Seules {count} des {wanted} zones sont assez grandes et larges pour être gardées. Baissez la surface ou la largeur minimale, ou demandez moins de zones.</translation>
    </message>
    <message>
      <source>Only {count} point(s) lie below the threshold, too few to describe the background. Choose a higher threshold: extremes should be rare.</source>
      <translation>Seulement {count} point(s) sous le seuil : trop peu pour décrire le fond. Choisissez un seuil plus haut, car les extrêmes doivent être rares.</translation>
    </message>
    <message>
      <source>Only {count} sample(s) have a value or both ends of an interval, and {needed} are needed to fix the level. Add some, or use a simpler trend.</source>
      <translation>Seuls {count} échantillon(s) ont une valeur ou les deux bouts d’un intervalle, et il en faut {needed} pour fixer le niveau. Ajoutez-en, ou prenez une tendance plus simple.</translation>
    </message>
    <message>
      <source>Open</source>
      <translation>Ouvrir</translation>
    </message>
    <message>
      <source>Open a table</source>
      <translation>Ouvrir un tableau</translation>
    </message>
    <message>
      <source>Open a table…</source>
      <translation>Ouvrir un tableau…</translation>
    </message>
    <message>
      <source>Open it in your browser.</source>
      <translation>L’ouvre dans votre navigateur.</translation>
    </message>
    <message>
      <source>Open the folder</source>
      <translation>Ouvrir le dossier</translation>
    </message>
    <message>
      <source>Open the panel</source>
      <translation>Ouvrir le panneau</translation>
    </message>
    <message>
      <source>Or the points' field of classes</source>
      <translation>Ou le champ de classes des points</translation>
    </message>
    <message>
      <source>Ordinary kriging</source>
      <translation>Krigeage ordinaire</translation>
    </message>
    <message>
      <source>Other field</source>
      <translation>Autre champ</translation>
    </message>
    <message>
      <source>Other fields or dates</source>
      <translation>Autres champs ou dates</translation>
    </message>
    <message>
      <source>Other points</source>
      <translation>Autres points</translation>
    </message>
    <message>
      <source>Other raster</source>
      <translation>Autre raster</translation>
    </message>
    <message>
      <source>Out of date: {count} of {total}</source>
      <translation>Périmés : {count} sur {total}</translation>
    </message>
    <message>
      <source>Outliers</source>
      <translation>Valeurs aberrantes</translation>
    </message>
    <message>
      <source>Outliers and extremes</source>
      <translation>Valeurs aberrantes et extrêmes</translation>
    </message>
    <message>
      <source>Outliers in {field}</source>
      <translation>Valeurs aberrantes de {field}</translation>
    </message>
    <message>
      <source>Outputs</source>
      <translation>Sorties</translation>
    </message>
    <message>
      <source>Outside its 95% interval</source>
      <translation>Hors de son intervalle à 95 %</translation>
    </message>
    <message>
      <source>Over which it holds. Only a model of your own that is not smooth needs it.</source>
      <translation>Sur laquelle il vaut. Seul un modèle à vous qui n’est pas lisse en a besoin.</translation>
    </message>
    <message>
      <source>Over {area}, the estimates run from {low} to {high}, with a mean of {mean}.</source>
      <translation>Sur {area}, les estimations vont de {low} à {high}, avec une moyenne de {mean}.</translation>
    </message>
    <message>
      <source>PLS needs a known mean and none was given, so the average {mean:g} was used.</source>
      <translation>PLS demande une moyenne connue et aucune n’a été donnée : la moyenne arithmétique {mean:g} a été utilisée.</translation>
    </message>
    <message>
      <source>PLSm in place of PLSO</source>
      <translation>PLSm à la place de PLSO</translation>
    </message>
    <message>
      <source>Pairs</source>
      <translation>Paires</translation>
    </message>
    <message>
      <source>Pairs over squared distance</source>
      <translation>Paires sur distance au carré</translation>
    </message>
    <message>
      <source>Pairs over squared model (Cressie)</source>
      <translation>Paires sur modèle au carré (Cressie)</translation>
    </message>
    <message>
      <source>Parcels or districts whose values are known too.</source>
      <translation>Parcelles ou communes dont les valeurs sont aussi connues.</translation>
    </message>
    <message>
      <source>Part</source>
      <translation>Composante</translation>
    </message>
    <message>
      <source>Part of a sheet, not zero on its axes</source>
      <translation>Une partie de drap, non nulle sur ses axes</translation>
    </message>
    <message>
      <source>Peak T</source>
      <translation>T maximal</translation>
    </message>
    <message>
      <source>Pin down a contour</source>
      <translation>Préciser une isoligne</translation>
    </message>
    <message>
      <source>Places farther apart have unrelated errors. At 0, all are independent.</source>
      <translation>Des lieux plus éloignés ont des erreurs sans lien. À 0, toutes sont indépendantes.</translation>
    </message>
    <message>
      <source>Places left without an estimate because a covariate is missing there, or has a class that no sample has: {count}.</source>
      <translation>Lieux sans estimation parce qu’une covariable y manque, ou y a une classe qu’aucun échantillon n’a : {count}.</translation>
    </message>
    <message>
      <source>Places left without an estimate, as the search found too few samples: {count}.</source>
      <translation>Lieux sans estimation, la recherche ayant trouvé trop peu d’échantillons : {count}.</translation>
    </message>
    <message>
      <source>Places that lack one of the fields were left out: {count}.</source>
      <translation>Lieux écartés parce qu’il leur manque un des champs : {count}.</translation>
    </message>
    <message>
      <source>Places where PLSO had no solution and PLSm was used: {fallback}. Places where the points gave nothing but the mean: {mean_only}.</source>
      <translation>Lieux où PLSO n’avait pas de solution et où PLSm a servi : {fallback}. Lieux où les points n’ont donné que la moyenne : {mean_only}.</translation>
    </message>
    <message>
      <source>Point (1,234.5)</source>
      <translation>Point décimal (1,234.5)</translation>
    </message>
    <message>
      <source>Point layer</source>
      <translation>Couche de points</translation>
    </message>
    <message>
      <source>Points</source>
      <translation>Points</translation>
    </message>
    <message>
      <source>Points not scored because the others are out of reach, or cannot determine the trend or class there: {count}.</source>
      <translation>Points non évalués, car les autres sont hors de portée ou ne peuvent y déterminer la tendance ou la classe : {count}.</translation>
    </message>
    <message>
      <source>Points skipped because a covariate has no value there: {count}.</source>
      <translation>Points ignorés parce qu’une covariable n’y a pas de valeur : {count}.</translation>
    </message>
    <message>
      <source>Points skipped because they have no value (NULL): {count}.</source>
      <translation>Points ignorés faute de valeur (NULL) : {count}.</translation>
    </message>
    <message>
      <source>Points skipped because they have no “{field}”: {count}.</source>
      <translation>Points ignorés faute de « {field} » : {count}.</translation>
    </message>
    <message>
      <source>Points used</source>
      <translation>Points utilisés</translation>
    </message>
    <message>
      <source>Points, lines or polygons at which to estimate.</source>
      <translation>Les points, lignes ou polygones où estimer.</translation>
    </message>
    <message>
      <source>Polygon {id}</source>
      <translation>Polygone {id}</translation>
    </message>
    <message>
      <source>Polygons cannot show the variation within them. It is a guess, on which the standard errors of points rest; those of means over areas are safer. Point samples would tell it.</source>
      <translation>Les polygones ne montrent pas la variation en leur sein. Elle est supposée, et les écarts types des points en dépendent ; ceux des moyennes sur des surfaces sont plus sûrs. Des échantillons ponctuels la révéleraient.</translation>
    </message>
    <message>
      <source>Polygons or lines</source>
      <translation>Polygones ou lignes</translation>
    </message>
    <message>
      <source>Polygons to add to the points</source>
      <translation>Polygones à ajouter aux points</translation>
    </message>
    <message>
      <source>Polygons to report on</source>
      <translation>Polygones à détailler</translation>
    </message>
    <message>
      <source>Position error</source>
      <translation>Erreur de position</translation>
    </message>
    <message>
      <source>Position error from a field</source>
      <translation>Erreur de position d’après un champ</translation>
    </message>
    <message>
      <source>Position errors of up to {error} were allowed for (Cressie and Kornak, 2003).</source>
      <translation>Des erreurs de position jusqu’à {error} ont été prises en compte (Cressie et Kornak, 2003).</translation>
    </message>
    <message>
      <source>Power</source>
      <translation>Puissance</translation>
    </message>
    <message>
      <source>Power law</source>
      <translation>Puissance</translation>
    </message>
    <message>
      <source>Power of inverse distance</source>
      <translation>Puissance de l’inverse de la distance</translation>
    </message>
    <message>
      <source>Practical range</source>
      <translation>Portée pratique</translation>
    </message>
    <message>
      <source>Predict at points or polygons</source>
      <translation>Prédire en des points ou des polygones</translation>
    </message>
    <message>
      <source>Predicted</source>
      <translation>Prédit</translation>
    </message>
    <message>
      <source>Predictions</source>
      <translation>Prédictions</translation>
    </message>
    <message>
      <source>Preparing data</source>
      <translation>Préparation des données</translation>
    </message>
    <message>
      <source>Prescription</source>
      <translation>Préconisation</translation>
    </message>
    <message>
      <source>Press “Compare methods” to rank the alternatives</source>
      <translation>Cliquez sur « Comparer les méthodes » pour classer les autres choix</translation>
    </message>
    <message>
      <source>Preview</source>
      <translation>Aperçu</translation>
    </message>
    <message>
      <source>Preview only: the integral-range rule raises false alarms several times more often than the level says. Use the calibrated threshold before acting on these zones.</source>
      <translation>Aperçu seulement : la règle de la portée intégrale donne plusieurs fois plus de fausses alarmes que ne le dit le niveau. Utilisez le seuil calibré avant d’agir sur ces zones.</translation>
    </message>
    <message>
      <source>Print layout</source>
      <translation>Mise en page</translation>
    </message>
    <message>
      <source>Probability score (CRPS)</source>
      <translation>Score probabiliste (CRPS)</translation>
    </message>
    <message>
      <source>Product</source>
      <translation>Produit</translation>
    </message>
    <message>
      <source>Profile of α</source>
      <translation>Profil de α</translation>
    </message>
    <message>
      <source>Profile {id}</source>
      <translation>Profil {id}</translation>
    </message>
    <message>
      <source>Profiles</source>
      <translation>Profils</translation>
    </message>
    <message>
      <source>Proposed samples</source>
      <translation>Échantillons proposés</translation>
    </message>
    <message>
      <source>Proposes a batch of new locations inside the study area, best first. Each is chosen as if the earlier ones had been sampled, so the batch spreads out and can be cut short.</source>
      <translation>Propose un lot de nouveaux emplacements dans la zone d’étude, les meilleurs d’abord. Chacun est choisi comme si les précédents étaient échantillonnés : le lot se disperse et peut être écourté.</translation>
    </message>
    <message>
      <source>Published, variant A: away from all candidates</source>
      <translation>Publiée, variante A : hors des zones potentielles</translation>
    </message>
    <message>
      <source>Published, variant B: away from significant zones</source>
      <translation>Publiée, variante B : hors des zones significatives</translation>
    </message>
    <message>
      <source>QGIS could not open it again</source>
      <translation>QGIS ne pourrait pas le rouvrir</translation>
    </message>
    <message>
      <source>QGIS left out {count} row(s) of the text file, whose coordinates it could not read. Check them for a stray decimal comma or unit.</source>
      <translation>QGIS a laissé de côté {count} ligne(s) du fichier texte, dont il n’a pas pu lire les coordonnées. Cherchez-y une virgule décimale ou une unité égarée.</translation>
    </message>
    <message>
      <source>Quadratic</source>
      <translation>Quadratique</translation>
    </message>
    <message>
      <source>Quantile</source>
      <translation>Quantile</translation>
    </message>
    <message>
      <source>Quantiles</source>
      <translation>Quantiles</translation>
    </message>
    <message>
      <source>Quantity</source>
      <translation>Grandeur</translation>
    </message>
    <message>
      <source>RMSE</source>
      <translation>REQM</translation>
    </message>
    <message>
      <source>Random seed</source>
      <translation>Graine aléatoire</translation>
    </message>
    <message>
      <source>Range</source>
      <translation>Portée</translation>
    </message>
    <message>
      <source>Range of the errors</source>
      <translation>Portée des erreurs</translation>
    </message>
    <message>
      <source>Range of the model</source>
      <translation>Portée du modèle</translation>
    </message>
    <message>
      <source>Rank other models and methods on these data.</source>
      <translation>Classer d’autres modèles et méthodes sur ces données.</translation>
    </message>
    <message>
      <source>Ranking</source>
      <translation>Classement</translation>
    </message>
    <message>
      <source>Raster</source>
      <translation>Raster</translation>
    </message>
    <message>
      <source>Raster “{layer}” cannot be read as numbers. Save it as a GeoTIFF first.</source>
      <translation>Le raster « {layer} » ne peut pas être lu comme des nombres. Enregistrez-le d’abord en GeoTIFF.</translation>
    </message>
    <message>
      <source>Raster “{layer}” has more than {limit} cells. Clip it to a smaller part.</source>
      <translation>Le raster « {layer} » a plus de {limit} cellules. Découpez-en une partie.</translation>
    </message>
    <message>
      <source>Raster “{layer}” has no value where the other map is. Check its extent and CRS.</source>
      <translation>Le raster « {layer} » n’a aucune valeur là où est l’autre carte. Vérifiez son emprise et son SCR.</translation>
    </message>
    <message>
      <source>Raster “{layer}” has no values.</source>
      <translation>Le raster « {layer} » n’a aucune valeur.</translation>
    </message>
    <message>
      <source>Raster “{layer}” has the code {code:.10g} as an ordinary value, so it was used. If it means missing there too, make it a no-data value in the layer's properties.</source>
      <translation>Dans le raster « {layer} », le code {code:.10g} est une valeur ordinaire : il a donc été utilisé. S’il y désigne aussi une donnée manquante, déclarez-le comme valeur sans donnée dans les propriétés de la couche.</translation>
    </message>
    <message>
      <source>Raster “{layer}” has the value {code:.10g}, far from all others. If it is a code for missing data, this result is wrong: enter it under “Codes for missing values”.</source>
      <translation>Le raster « {layer} » contient la valeur {code:.10g}, loin de toutes les autres. Si c’est un code de donnée manquante, ce résultat est faux : saisissez-le sous « Codes de valeur manquante ».</translation>
    </message>
    <message>
      <source>Raster “{layer}” has {count} class(es) at the points, and 2 to {limit} are needed. If its values are measurements, give it as a continuous covariate.</source>
      <translation>Le raster « {layer} » a {count} classe(s) aux points, et il en faut de 2 à {limit}. Si ses valeurs sont des mesures, donnez-le comme covariable continue.</translation>
    </message>
    <message>
      <source>Raster “{layer}” is drawn from several bands, and only the first was used. For another, draw that band alone.</source>
      <translation>Le raster « {layer} » est affiché à partir de plusieurs bandes, et seule la première a été utilisée. Pour une autre, affichez cette bande seule.</translation>
    </message>
    <message>
      <source>Raster “{layer}”: the code {code:.10g} was taken as missing.</source>
      <translation>Raster « {layer} » : le code {code:.10g} a été tenu pour manquant.</translation>
    </message>
    <message>
      <source>Rasters that may help explain the field, such as elevation. The automatic model ignores those that do not. With a model of your own, they are a linear drift.</source>
      <translation>Des rasters qui peuvent aider à expliquer le champ, comme l’altitude. Le modèle automatique ignore ceux qui n’aident pas. Avec votre propre modèle, ils forment une dérive linéaire.</translation>
    </message>
    <message>
      <source>Rasters whose values are classes, such as soil type.</source>
      <translation>Des rasters dont les valeurs sont des classes, comme le type de sol.</translation>
    </message>
    <message>
      <source>Rate</source>
      <translation>Dose</translation>
    </message>
    <message>
      <source>Rates</source>
      <translation>Doses</translation>
    </message>
    <message>
      <source>Rates are per</source>
      <translation>Doses par</translation>
    </message>
    <message>
      <source>Ratio</source>
      <translation>Rapport</translation>
    </message>
    <message>
      <source>Read off the kriged map, which is too smooth, it would be {kriged}.</source>
      <translation>Lue sur la carte krigée, trop lisse, elle serait de {kriged}.</translation>
    </message>
    <message>
      <source>Read the changed files again, and remake the results that are out of date.</source>
      <translation>Relire les fichiers modifiés, et refaire les résultats périmés.</translation>
    </message>
    <message>
      <source>Reading the file</source>
      <translation>Lecture du fichier</translation>
    </message>
    <message>
      <source>Reading the points</source>
      <translation>Lecture des points</translation>
    </message>
    <message>
      <source>Ready: press Run for the map, or go on through the pages.</source>
      <translation>Prêt : cliquez sur Exécuter pour la carte, ou parcourez les pages.</translation>
    </message>
    <message>
      <source>Ready: press Run.</source>
      <translation>Prêt : lancez le calcul.</translation>
    </message>
    <message>
      <source>Real variation over distances shorter than the survey can see.</source>
      <translation>La variation réelle à des distances trop courtes pour cette campagne.</translation>
    </message>
    <message>
      <source>Realisation {number}</source>
      <translation>Réalisation {number}</translation>
    </message>
    <message>
      <source>Realisations</source>
      <translation>Réalisations</translation>
    </message>
    <message>
      <source>Recover</source>
      <translation>Récupérer</translation>
    </message>
    <message>
      <source>Recovered. Save the project now.</source>
      <translation>Le travail est récupéré. Enregistrez le projet maintenant.</translation>
    </message>
    <message>
      <source>Reference class</source>
      <translation>Classe de référence</translation>
    </message>
    <message>
      <source>Regression</source>
      <translation>Régression</translation>
    </message>
    <message>
      <source>Related measurements that help map the field.</source>
      <translation>Des mesures liées, qui aident à cartographier le champ.</translation>
    </message>
    <message>
      <source>Remarks</source>
      <translation>Remarques</translation>
    </message>
    <message>
      <source>Remove</source>
      <translation>Supprimer</translation>
    </message>
    <message>
      <source>Remove row and column effects</source>
      <translation>Retirer les effets de ligne et de colonne</translation>
    </message>
    <message>
      <source>Remove these results, and delete their files? It cannot be undone.</source>
      <translation>Supprimer ces résultats, ainsi que leurs fichiers ? Ce sera définitif.</translation>
    </message>
    <message>
      <source>Remove this structure</source>
      <translation>Retirer cette structure</translation>
    </message>
    <message>
      <source>Remove…</source>
      <translation>Supprimer…</translation>
    </message>
    <message>
      <source>Reopen in the workbench</source>
      <translation>Rouvrir dans l’atelier</translation>
    </message>
    <message>
      <source>Reopen this raster in the workbench</source>
      <translation>Rouvrir ce raster dans l’atelier</translation>
    </message>
    <message>
      <source>Replace</source>
      <translation>Remplacer</translation>
    </message>
    <message>
      <source>Replace the saved results?</source>
      <translation>Remplacer les résultats enregistrés ?</translation>
    </message>
    <message>
      <source>Report</source>
      <translation>Rapport</translation>
    </message>
    <message>
      <source>Residual</source>
      <translation>Résidu</translation>
    </message>
    <message>
      <source>Residual on entering (up to 15)</source>
      <translation>Résidu à l’entrée (jusqu’à 15)</translation>
    </message>
    <message>
      <source>Residuals</source>
      <translation>Résidus</translation>
    </message>
    <message>
      <source>Residuals are only nearly independent, so the interval is approximate. A few outliers, or a variance that changes across the map, also lower α.</source>
      <translation>Les résidus ne sont qu’à peu près indépendants : l’intervalle est approché. Quelques valeurs aberrantes, ou une variance qui change sur la carte, abaissent aussi α.</translation>
    </message>
    <message>
      <source>Residuals at the points</source>
      <translation>Résidus aux points</translation>
    </message>
    <message>
      <source>Residuals of the raster</source>
      <translation>Résidus du raster</translation>
    </message>
    <message>
      <source>Restricted likelihood</source>
      <translation>Vraisemblance restreinte</translation>
    </message>
    <message>
      <source>Results: up to date</source>
      <translation>Résultats : à jour</translation>
    </message>
    <message>
      <source>Rise to the east</source>
      <translation>Montée vers l’est</translation>
    </message>
    <message>
      <source>Rise to the north</source>
      <translation>Montée vers le nord</translation>
    </message>
    <message>
      <source>Rises towards</source>
      <translation>Monte vers</translation>
    </message>
    <message>
      <source>Robust kriging</source>
      <translation>Krigeage robuste</translation>
    </message>
    <message>
      <source>Round</source>
      <translation>Itération</translation>
    </message>
    <message>
      <source>Round 1: all pairs</source>
      <translation>Itération 1 : toutes les paires</translation>
    </message>
    <message>
      <source>Round {number}: pairs that avoid the zones</source>
      <translation>Itération {number} : paires évitant les zones</translation>
    </message>
    <message>
      <source>Round {number}: with the likeliest step taken out</source>
      <translation>Itération {number} : sans le saut le plus vraisemblable</translation>
    </message>
    <message>
      <source>Row {row} has {count} cells, and the header has {width}. Look there for a missing cell, or for a comma or other separator inside one.</source>
      <translation>La ligne {row} a {count} cellules, et l’en-tête en a {width}. Cherchez-y une cellule manquante, ou une virgule ou un autre séparateur dans une cellule.</translation>
    </message>
    <message>
      <source>Row {row} opens a quotation mark that swallows the next rows. Remove it.</source>
      <translation>La ligne {row} ouvre un guillemet qui englobe les lignes suivantes. Retirez-le.</translation>
    </message>
    <message>
      <source>Rows skipped as titles, units, totals or notes: {rows}.</source>
      <translation>Lignes ignorées comme titres, unités, totaux ou notes : {rows}.</translation>
    </message>
    <message>
      <source>Rows that took their bounds for lack of a value: {count}.</source>
      <translation>Lignes qui ont pris leurs bornes faute de valeur : {count}.</translation>
    </message>
    <message>
      <source>Run OSGeo4W Setup, choose Advanced Install and add python3-scipy, or install QGIS with its standalone installer, which includes it.</source>
      <translation>Lancez OSGeo4W Setup, choisissez Advanced Install et ajoutez python3-scipy, ou installez QGIS avec son installateur autonome, qui l’inclut.</translation>
    </message>
    <message>
      <source>Run starts the tool that is chosen here.</source>
      <translation>Exécuter lance l’outil choisi ici.</translation>
    </message>
    <message>
      <source>Run the test here, without writing anything.</source>
      <translation>Faire le test ici, sans rien écrire.</translation>
    </message>
    <message>
      <source>Run, and save the zones with their rates as a Shapefile in WGS 84.</source>
      <translation>Exécute, et enregistre les zones avec leurs doses dans un Shapefile en WGS 84.</translation>
    </message>
    <message>
      <source>Run: {tool}</source>
      <translation>Exécuter : {tool}</translation>
    </message>
    <message>
      <source>Safe height above the ground</source>
      <translation>Hauteur sûre au-dessus du sol</translation>
    </message>
    <message>
      <source>Sample data</source>
      <translation>Exemple</translation>
    </message>
    <message>
      <source>Samples</source>
      <translation>Échantillons</translation>
    </message>
    <message>
      <source>Samples that lie beyond the bounds: {count}. They were used as they are, and the results were held within the bounds. Check those values, or widen the bounds.</source>
      <translation>Échantillons hors des bornes : {count}. Ils ont été utilisés tels quels, et les résultats ont été maintenus entre les bornes. Vérifiez ces valeurs, ou élargissez les bornes.</translation>
    </message>
    <message>
      <source>Samples to drop</source>
      <translation>Échantillons à écarter</translation>
    </message>
    <message>
      <source>Samples to keep</source>
      <translation>Échantillons à garder</translation>
    </message>
    <message>
      <source>Samples to test the zones on</source>
      <translation>Échantillons pour tester les zones</translation>
    </message>
    <message>
      <source>Samples without a class or a covariate were left out of the effects: {count}.</source>
      <translation>Échantillons sans classe ou sans covariable, écartés du calcul des effets : {count}.</translation>
    </message>
    <message>
      <source>Save as PDF</source>
      <translation>Enregistrer en PDF</translation>
    </message>
    <message>
      <source>Save as PDF…</source>
      <translation>Créer un PDF…</translation>
    </message>
    <message>
      <source>Save the prescription</source>
      <translation>Enregistrer la préconisation</translation>
    </message>
    <message>
      <source>Save the prescription…</source>
      <translation>Enregistrer la préconisation…</translation>
    </message>
    <message>
      <source>Save the project, or a crash would lose it.</source>
      <translation>Enregistrez le projet, sinon un plantage le ferait perdre.</translation>
    </message>
    <message>
      <source>Saved “{path}”. Its layout is under Project › Layouts.</source>
      <translation>« {path} » est enregistré. Sa mise en page est sous Projet › Mises en page.</translation>
    </message>
    <message>
      <source>Scale</source>
      <translation>Échelle</translation>
    </message>
    <message>
      <source>Scale of a unit area</source>
      <translation>Échelle pour une aire unité</translation>
    </message>
    <message>
      <source>Scale the variance to the errors that are made nearby, and at that level.</source>
      <translation>Ramener la variance aux erreurs commises à proximité, et à ce niveau de valeurs.</translation>
    </message>
    <message>
      <source>Scenario mixture</source>
      <translation>Mélange de scénarios</translation>
    </message>
    <message>
      <source>Scenario mixture, elliptical</source>
      <translation>Mélange de scénarios, elliptique</translation>
    </message>
    <message>
      <source>Scenario mixture, in patches</source>
      <translation>Mélange de scénarios, par taches</translation>
    </message>
    <message>
      <source>Score</source>
      <translation>Score</translation>
    </message>
    <message>
      <source>Scores</source>
      <translation>Scores</translation>
    </message>
    <message>
      <source>Search radius</source>
      <translation>Rayon de recherche</translation>
    </message>
    <message>
      <source>Search sectors</source>
      <translation>Secteurs de recherche</translation>
    </message>
    <message>
      <source>Search the tools</source>
      <translation>Chercher un outil</translation>
    </message>
    <message>
      <source>Secondary fields</source>
      <translation>Champs auxiliaires</translation>
    </message>
    <message>
      <source>Seconds, or dates with times. If empty, the rows are taken in order.</source>
      <translation>Des secondes, ou des dates avec l’heure. Si vide, les lignes sont prises dans l’ordre.</translation>
    </message>
    <message>
      <source>Select a raster that Geostat made, in the Layers panel.</source>
      <translation>Sélectionnez, dans le panneau Couches, un raster produit par Geostat.</translation>
    </message>
    <message>
      <source>Selected features only</source>
      <translation>Entités sélectionnées seulement</translation>
    </message>
    <message>
      <source>Semivariance</source>
      <translation>Semi-variance</translation>
    </message>
    <message>
      <source>Semivariance, transformed</source>
      <translation>Semi-variance, transformée</translation>
    </message>
    <message>
      <source>Semivariance, warped</source>
      <translation>Semi-variance, déformée</translation>
    </message>
    <message>
      <source>Series of maps</source>
      <translation>Série de cartes</translation>
    </message>
    <message>
      <source>Set the transform to Automatic.</source>
      <translation>Réglez la transformation sur « Automatique ».</translation>
    </message>
    <message>
      <source>Several fields or dates</source>
      <translation>Plusieurs champs ou dates</translation>
    </message>
    <message>
      <source>Shape</source>
      <translation>Forme</translation>
    </message>
    <message>
      <source>Shape of the model</source>
      <translation>Forme du modèle</translation>
    </message>
    <message>
      <source>Share of the map</source>
      <translation>Part de la carte</translation>
    </message>
    <message>
      <source>Share of the samples entered</source>
      <translation>Part des échantillons entrés</translation>
    </message>
    <message>
      <source>Share of the samples that get their own class</source>
      <translation>Part des échantillons qui retrouvent leur classe</translation>
    </message>
    <message>
      <source>Sheet</source>
      <translation>Feuille</translation>
    </message>
    <message>
      <source>Show</source>
      <translation>Afficher</translation>
    </message>
    <message>
      <source>Show or hide the list of this project's results.</source>
      <translation>Afficher ou masquer la liste des résultats de ce projet.</translation>
    </message>
    <message>
      <source>Show, keep or remove the result that is selected in the list.</source>
      <translation>Afficher, garder ou supprimer le résultat sélectionné dans la liste.</translation>
    </message>
    <message>
      <source>Shows how the difference between two points grows with their distance, and fits a model to it. The fitted model can be pasted into any other Geostat algorithm.</source>
      <translation>Montre comment l’écart entre deux points croît avec leur distance, et y ajuste un modèle. Le modèle ajusté peut être collé dans tout autre algorithme de Geostat.</translation>
    </message>
    <message>
      <source>Side of a block</source>
      <translation>Côté d’un bloc</translation>
    </message>
    <message>
      <source>Side of the blocks</source>
      <translation>Côté des blocs</translation>
    </message>
    <message>
      <source>Significant</source>
      <translation>Significative</translation>
    </message>
    <message>
      <source>Significant zone</source>
      <translation>Zone significative</translation>
    </message>
    <message>
      <source>Significant zones drawn at a looser level, which follows a boundary farther.</source>
      <translation>Les zones significatives tracées à un niveau moins strict, qui suit une frontière plus loin.</translation>
    </message>
    <message>
      <source>Sill or slope</source>
      <translation>Palier ou pente</translation>
    </message>
    <message>
      <source>Sills of all the variables</source>
      <translation>Paliers de toutes les variables</translation>
    </message>
    <message>
      <source>Simple kriging</source>
      <translation>Krigeage simple</translation>
    </message>
    <message>
      <source>Simulated field</source>
      <translation>Champ simulé</translation>
    </message>
    <message>
      <source>Simulation</source>
      <translation>Simulation</translation>
    </message>
    <message>
      <source>Simulation and sampling</source>
      <translation>Simulation et échantillonnage</translation>
    </message>
    <message>
      <source>Simulation of {field}</source>
      <translation>Simulation de {field}</translation>
    </message>
    <message>
      <source>Simulations</source>
      <translation>Simulations</translation>
    </message>
    <message>
      <source>Size of the errors</source>
      <translation>Taille des erreurs</translation>
    </message>
    <message>
      <source>Size of the jump</source>
      <translation>Taille du saut</translation>
    </message>
    <message>
      <source>Size of the patches</source>
      <translation>Taille des taches</translation>
    </message>
    <message>
      <source>Skew β</source>
      <translation>Asymétrie β</translation>
    </message>
    <message>
      <source>Skewed values raise false alarms; their normal scores do not.</source>
      <translation>Des valeurs asymétriques déclenchent de fausses alarmes ; pas leur anamorphose gaussienne.</translation>
    </message>
    <message>
      <source>Skewed values were replaced by their normal scores. The values as they are have a correlation of {plain:.2f}.</source>
      <translation>Les valeurs dissymétriques ont été remplacées par leurs scores normaux. Telles quelles, leur corrélation est de {plain:.2f}.</translation>
    </message>
    <message>
      <source>Skewness</source>
      <translation>Asymétrie</translation>
    </message>
    <message>
      <source>Skip them</source>
      <translation>Les ignorer</translation>
    </message>
    <message>
      <source>Skipped; merged</source>
      <translation>Ignorés ; fusionnés</translation>
    </message>
    <message>
      <source>Slope of truth on estimate</source>
      <translation>Pente du vrai sur l’estimé</translation>
    </message>
    <message>
      <source>Slope, observed on predicted</source>
      <translation>Pente de l’observé sur le prédit</translation>
    </message>
    <message>
      <source>Slopes</source>
      <translation>Pentes</translation>
    </message>
    <message>
      <source>Slopes are the rise over this distance. If empty: at a point for a smooth model, and else over about one spacing of the samples.</source>
      <translation>Les pentes sont la montée sur cette distance. Si vide : en un point pour un modèle lisse, et sinon sur environ un espacement des échantillons.</translation>
    </message>
    <message>
      <source>Slopes need kriging of amounts, without barriers, at which the field would jump. Change that, or leave the slopes out.</source>
      <translation>Les pentes demandent un krigeage de quantités, sans barrières, où la variable ferait un saut. Changez cela, ou retirez les pentes.</translation>
    </message>
    <message>
      <source>Smallest area</source>
      <translation>Surface minimale</translation>
    </message>
    <message>
      <source>Smallest width</source>
      <translation>Largeur minimale</translation>
    </message>
    <message>
      <source>Software: Geostat {own} in QGIS {qgis}.</source>
      <translation>Logiciel : Geostat {own} dans QGIS {qgis}.</translation>
    </message>
    <message>
      <source>Some samples are both to be kept and to be dropped. Name each in one place only.</source>
      <translation>Des échantillons sont à la fois à garder et à écarter. Ne citez chacun qu’à un seul endroit.</translation>
    </message>
    <message>
      <source>Sources of the water</source>
      <translation>Sources de l’eau</translation>
    </message>
    <message>
      <source>Spherical</source>
      <translation>Sphérique</translation>
    </message>
    <message>
      <source>Spikes at the ends of passes were pulled in towards the readings around them: {count}.</source>
      <translation>Des pics en bout de passage ont été ramenés vers les mesures voisines : {count}.</translation>
    </message>
    <message>
      <source>Spread</source>
      <translation>Dispersion</translation>
    </message>
    <message>
      <source>Spread of the residuals</source>
      <translation>Dispersion des résidus</translation>
    </message>
    <message>
      <source>Square blocks of points were left out in turn, which tests the map far from the samples.</source>
      <translation>Des blocs carrés de points ont été retirés tour à tour, ce qui teste la carte loin des échantillons.</translation>
    </message>
    <message>
      <source>Stable</source>
      <translation>Stable</translation>
    </message>
    <message>
      <source>Standard deviation</source>
      <translation>Écart type</translation>
    </message>
    <message>
      <source>Standard deviations of the field</source>
      <translation>Écarts types du champ</translation>
    </message>
    <message>
      <source>Standard error</source>
      <translation>Écart type d’estimation</translation>
    </message>
    <message>
      <source>Standardised error</source>
      <translation>Erreur normalisée</translation>
    </message>
    <message>
      <source>Standardised residual</source>
      <translation>Résidu normalisé</translation>
    </message>
    <message>
      <source>Start with your samples.</source>
      <translation>Commencez par vos échantillons.</translation>
    </message>
    <message>
      <source>Statistic T</source>
      <translation>Statistique T</translation>
    </message>
    <message>
      <source>Statistic T (threshold {threshold:.3g})</source>
      <translation>Statistique T (seuil {threshold:.3g})</translation>
    </message>
    <message>
      <source>Steepness</source>
      <translation>Intensité de la pente</translation>
    </message>
    <message>
      <source>Steepness of the kriged map, in the field's units per unit of distance.</source>
      <translation>La pente de la carte krigée, en unités du champ par unité de distance.</translation>
    </message>
    <message>
      <source>Step</source>
      <translation>Saut</translation>
    </message>
    <message>
      <source>Step from the zone before</source>
      <translation>Saut depuis la zone précédente</translation>
    </message>
    <message>
      <source>Step of the classes</source>
      <translation>Pas des classes</translation>
    </message>
    <message>
      <source>Stop and tell me</source>
      <translation>S’arrêter et me prévenir</translation>
    </message>
    <message>
      <source>Stop the run. Nothing is written.</source>
      <translation>Arrêter le calcul. Rien n’est écrit.</translation>
    </message>
    <message>
      <source>Structure</source>
      <translation>Structure</translation>
    </message>
    <message>
      <source>Study area</source>
      <translation>Zone d’étude</translation>
    </message>
    <message>
      <source>Such as a geological map, or faults.</source>
      <translation>Par exemple une carte géologique, ou des failles.</translation>
    </message>
    <message>
      <source>Such as cp1250. If empty, it is found.</source>
      <translation>Par exemple cp1250. Si vide, il est détecté.</translation>
    </message>
    <message>
      <source>Such as kg, L or seeds.</source>
      <translation>Par exemple kg, L ou graines.</translation>
    </message>
    <message>
      <source>Such as soil types.</source>
      <translation>Des types de sol, par exemple.</translation>
    </message>
    <message>
      <source>Such as the machine's. If empty, about a twenty-fifth of the field's.</source>
      <translation>Par exemple celle de la machine. Si vide, environ un vingt-cinquième de celle de la parcelle.</translation>
    </message>
    <message>
      <source>Summary</source>
      <translation>Résumé</translation>
    </message>
    <message>
      <source>Swap X and Y</source>
      <translation>Échanger X et Y</translation>
    </message>
    <message>
      <source>Synthetic data, not measurements: a simulated clay content (%) that steps up by 10 across the line.</source>
      <translation>Données synthétiques, non mesurées : une teneur en argile (%) simulée, qui monte de 10 en franchissant la ligne.</translation>
    </message>
    <message>
      <source>Synthetic field (simulated)</source>
      <translation>Parcelle synthétique (simulée)</translation>
    </message>
    <message>
      <source>Synthetic field: true boundary</source>
      <translation>Parcelle synthétique : vraie frontière</translation>
    </message>
    <message>
      <source>Table</source>
      <translation>Tableau</translation>
    </message>
    <message>
      <source>Table of the maps</source>
      <translation>Tableau des cartes</translation>
    </message>
    <message>
      <source>Tables</source>
      <translation>Tableaux</translation>
    </message>
    <message>
      <source>Tail index α</source>
      <translation>Indice de queue α</translation>
    </message>
    <message>
      <source>Tails cannot be judged from {count} values: at least 100 are needed. Use more data.</source>
      <translation>On ne peut pas juger des queues sur {count} valeurs : il en faut au moins 100. Prenez plus de données.</translation>
    </message>
    <message>
      <source>Tails of {field}</source>
      <translation>Queues de {field}</translation>
    </message>
    <message>
      <source>Taken from the other pages: {parameters}.</source>
      <translation>Repris des autres pages : {parameters}.</translation>
    </message>
    <message>
      <source>Takes neighbours from all sides, which suits tracks: 3 from each sector, or as many as “Neighbours” says.</source>
      <translation>Prend des voisins de tous les côtés, ce qui convient aux traces : 3 par secteur, ou autant que le dit « Voisins ».</translation>
    </message>
    <message>
      <source>Targets</source>
      <translation>Cibles</translation>
    </message>
    <message>
      <source>Targets left without an estimate because they have no location: {count}.</source>
      <translation>Cibles sans estimation faute de position : {count}.</translation>
    </message>
    <message>
      <source>Targets must be a Grid or an array of shape (n, 2), not of shape {shape}.</source>
      <translation>Les cibles doivent être une Grid ou un tableau de forme (n, 2), et non de forme {shape}.</translation>
    </message>
    <message>
      <source>Targets that are lines or have several points got the mean over them.</source>
      <translation>Les cibles linéaires ou à plusieurs points ont reçu leur moyenne.</translation>
    </message>
    <message>
      <source>Tell from the data</source>
      <translation>Déduire des données</translation>
    </message>
    <message>
      <source>Tell from the field</source>
      <translation>Le déduire du champ</translation>
    </message>
    <message>
      <source>Tells how good a map will be, by hiding each point in turn and predicting it from the others. The report says in plain words whether the map is useful and whether its uncertainty can be trusted.</source>
      <translation>Dit ce que vaudra une carte, en masquant chaque point à son tour pour le prédire par les autres. Le rapport dit en clair si la carte est utile et si son incertitude est fiable.</translation>
    </message>
    <message>
      <source>Tells whether two fields, two rasters, or a field and a raster are really related. Smooth maps often look alike by chance, and the usual test of a correlation then calls a third of unrelated ones significant. This one allows for that.</source>
      <translation>Dit si deux champs, deux rasters, ou un champ et un raster sont vraiment liés. Des cartes lisses se ressemblent souvent par hasard, et le test usuel d’une corrélation en déclare alors un tiers significatives à tort. Celui-ci en tient compte.</translation>
    </message>
    <message>
      <source>Test a known boundary</source>
      <translation>Tester une frontière connue</translation>
    </message>
    <message>
      <source>Test at the map's distances</source>
      <translation>Tester aux distances de la carte</translation>
    </message>
    <message>
      <source>Test normal scores</source>
      <translation>Tester l’anamorphose gaussienne</translation>
    </message>
    <message>
      <source>Test the cleaned values of “Robust kriging”. A narrow real feature may be cleaned away too.</source>
      <translation>Tester les valeurs corrigées du « Krigeage robuste ». Un objet réel mais étroit peut disparaître aussi.</translation>
    </message>
    <message>
      <source>Test the difference</source>
      <translation>Tester la différence</translation>
    </message>
    <message>
      <source>Text or numbers, in 2 to 30 classes.</source>
      <translation>Texte ou nombres, en 2 à 30 classes.</translation>
    </message>
    <message>
      <source>Text that a spreadsheet would run as a formula was given a leading apostrophe.</source>
      <translation>Le texte qu’un tableur exécuterait comme une formule a été précédé d’une apostrophe.</translation>
    </message>
    <message>
      <source>That is all that a map needs.</source>
      <translation>Une carte n’a besoin de rien d’autre.</translation>
    </message>
    <message>
      <source>That is beyond their trends.</source>
      <translation>Cela, au-delà de leurs tendances.</translation>
    </message>
    <message>
      <source>That is extrapolation, outside the area that was sampled. Keep the map to that area, with a mask or a smaller extent.</source>
      <translation>C’est de l’extrapolation, hors de la zone échantillonnée. Limitez la carte à cette zone, par un masque ou une emprise plus petite.</translation>
    </message>
    <message>
      <source>That place is off the map.</source>
      <translation>Ce lieu est hors de la carte.</translation>
    </message>
    <message>
      <source>That step would give over {count} classes. Try {step:g}, or leave it empty.</source>
      <translation>Ce pas donnerait plus de {count} classes. Essayez {step:g}, ou laissez-le vide.</translation>
    </message>
    <message>
      <source>That work has been recovered or discarded in another QGIS window.</source>
      <translation>Ce travail a été récupéré ou abandonné dans une autre fenêtre de QGIS.</translation>
    </message>
    <message>
      <source>The Box-Cox exponent was fitted as {exponent:g}.</source>
      <translation>L’exposant de Box-Cox a été ajusté à {exponent:g}.</translation>
    </message>
    <message>
      <source>The RMSE is the typical error at a sample that is left out.</source>
      <translation>La REQM est l’erreur typique sur un échantillon laissé de côté.</translation>
    </message>
    <message>
      <source>The advanced parameters give bounds, covariates, simple and universal kriging, means of cells, measurement error, transforms and other predictors.</source>
      <translation>Les paramètres avancés donnent les bornes, les covariables, les krigeages simple et universel, les moyennes de cellules, l’erreur de mesure, les transformations et d’autres prédicteurs.</translation>
    </message>
    <message>
      <source>The advised number is {count}.</source>
      <translation>Le nombre conseillé est {count}.</translation>
    </message>
    <message>
      <source>The area above {level} is about {value}, with a 90% chance of lying between {low} and {high}.</source>
      <translation>La surface au-dessus de {level} est d’environ {value}, avec 90 % de chances d’être entre {low} et {high}.</translation>
    </message>
    <message>
      <source>The automatic method only starts from it.</source>
      <translation>La méthode automatique ne fait qu’en partir.</translation>
    </message>
    <message>
      <source>The barriers are too many to follow: across some, distances are only {share:.0%} of the true way round, so some influence crosses. Keep the main ones, or map a smaller area.</source>
      <translation>Les barrières sont trop nombreuses pour être suivies : à travers certaines, les distances ne valent que {share:.0%} du vrai détour, et une part de l’influence passe. Gardez les principales, ou cartographiez une zone plus petite.</translation>
    </message>
    <message>
      <source>The barriers cut the survey into {count} separate parts.</source>
      <translation>Les barrières coupent le levé en {count} parties séparées.</translation>
    </message>
    <message>
      <source>The barriers do not stand between the samples, so they change nothing.</source>
      <translation>Les barrières ne passent pas entre les échantillons : elles ne changent rien.</translation>
    </message>
    <message>
      <source>The cells are large beside the distance between points, so zones may be missed. Use a cell size of about {suggestion:g}.</source>
      <translation>Les cellules sont grandes devant la distance entre points : des zones peuvent échapper. Prenez une taille d’environ {suggestion:g}.</translation>
    </message>
    <message>
      <source>The chance of being cut at the safe height. It needs 10/risk realisations.</source>
      <translation>La probabilité d’être coupé à la hauteur sûre. Il faut 10/risque réalisations.</translation>
    </message>
    <message>
      <source>The chance of seeing a jump of three standard deviations.</source>
      <translation>La probabilité de voir un saut de trois écarts types.</translation>
    </message>
    <message>
      <source>The chance that a field without any boundary gives a line.</source>
      <translation>Le risque qu’une parcelle sans frontière donne une ligne.</translation>
    </message>
    <message>
      <source>The chance that it exceeds {level} is {chance:.0%}.</source>
      <translation>La probabilité qu’elle dépasse {level} est de {chance:.0%}.</translation>
    </message>
    <message>
      <source>The chance η that a map without any boundary shows a significant zone.</source>
      <translation>La probabilité η qu’une carte sans aucune frontière montre une zone significative.</translation>
    </message>
    <message>
      <source>The circular model and the splines are valid only on a plane, so distances were measured on the flat map, which distorts them. Choose another model, such as the spherical.</source>
      <translation>Le modèle circulaire et les splines ne sont valides que dans un plan : les distances ont donc été mesurées sur la carte plane, qui les déforme. Choisissez un autre modèle, sphérique par exemple.</translation>
    </message>
    <message>
      <source>The clearest effect is {size}, most likely {interval}, for {name}.</source>
      <translation>L’effet le plus net vaut {size}, très probablement {interval}, pour {name}.</translation>
    </message>
    <message>
      <source>The cloud holds a random {count} of the pairs.</source>
      <translation>La nuée contient {count} paires tirées au hasard.</translation>
    </message>
    <message>
      <source>The command is on the clipboard.</source>
      <translation>La commande est dans le presse-papiers.</translation>
    </message>
    <message>
      <source>The computer ran out of memory. Use larger cells, fewer neighbours or fewer points.</source>
      <translation>L’ordinateur a manqué de mémoire. Prenez des cellules plus grandes, moins de voisins ou moins de points.</translation>
    </message>
    <message>
      <source>The coordinate “{text}” may be a decimal number or thousands. Set “Decimal mark”.</source>
      <translation>La coordonnée « {text} » peut être un nombre décimal ou des milliers. Réglez « Séparateur décimal ».</translation>
    </message>
    <message>
      <source>The curve is fitted to the points themselves by likelihood, so it need not pass through the dots; what matters most is its start. “Fit to the dots” follows them, and the line beside it says which fit predicts better. Or drag the handles, type values, lock those that you are sure of, and press Fit.</source>
      <translation>La courbe est ajustée par vraisemblance aux échantillons eux-mêmes : elle peut ne pas passer par les points du graphique, et c’est son début qui compte le plus. « Ajuster aux points » les suit, et la ligne voisine dit quel ajustement prédit le mieux. Ou bien faites glisser les poignées, saisissez des valeurs, verrouillez celles dont vous êtes sûr, puis cliquez sur Ajuster.</translation>
    </message>
    <message>
      <source>The curve leaves the dots at long distances. That matters little: a map depends on the short ones, which the likelihood follows.</source>
      <translation>La courbe s’écarte des points aux grandes distances. Peu importe : une carte dépend des courtes distances, que suit la vraisemblance.</translation>
    </message>
    <message>
      <source>The data changed, so the model is automatic again. It was: {model}</source>
      <translation>Les données ont changé : le modèle redevient automatique. C’était : {model}</translation>
    </message>
    <message>
      <source>The data of layer “{layer}” are missing. Put them back, or right-click the layer and choose “Repair Data Source…”.</source>
      <translation>Les données de la couche « {layer} » sont introuvables. Remettez-les en place, ou faites un clic droit sur la couche et choisissez « Réparer la source de données… ».</translation>
    </message>
    <message>
      <source>The data show a trend: values rise towards azimuth {azimuth:.0f}°, and a plane explains {share:.0%} of their variance. Kriging follows it between the points; to carry it beyond them, choose a linear trend.</source>
      <translation>Les données montrent une tendance : les valeurs montent vers l’azimut {azimuth:.0f}°, et un plan explique {share:.0%} de leur variance. Le krigeage la suit entre les points ; pour la prolonger au-delà, choisissez une tendance linéaire.</translation>
    </message>
    <message>
      <source>The data show no anisotropy.</source>
      <translation>Les données ne montrent pas d’anisotropie.</translation>
    </message>
    <message>
      <source>The data show no spatial structure: nearby points are hardly more alike than distant ones. Any pattern on the map may be chance, and should not be relied on. Samples taken closer together may reveal a structure.</source>
      <translation>Les données ne montrent aucune structure spatiale : les points proches se ressemblent à peine plus que les points éloignés. Tout dessin sur la carte peut être dû au hasard, et il ne faut pas s’y fier. Des échantillons plus rapprochés pourraient révéler une structure.</translation>
    </message>
    <message>
      <source>The direction in which values stay alike longest, in degrees clockwise from north.</source>
      <translation>La direction où les valeurs se ressemblent le plus loin, en degrés depuis le nord dans le sens horaire.</translation>
    </message>
    <message>
      <source>The directions were kriged as unit vectors.</source>
      <translation>Les directions ont été krigées comme des vecteurs unitaires.</translation>
    </message>
    <message>
      <source>The directions were mapped.</source>
      <translation>Les directions ont été cartographiées.</translation>
    </message>
    <message>
      <source>The discs show each sample's weight. Blue ones have a negative weight.</source>
      <translation>Les disques montrent le poids de chaque échantillon. Les bleus ont un poids négatif.</translation>
    </message>
    <message>
      <source>The distance at which it levels off, along the azimuth.</source>
      <translation>La distance où elle atteint son palier, le long de l’azimut.</translation>
    </message>
    <message>
      <source>The distance for slopes was not used: ask for the steepness too.</source>
      <translation>La distance pour les pentes n’a pas servi : demandez aussi l’intensité de la pente.</translation>
    </message>
    <message>
      <source>The edge of the layer's projection runs through the survey.</source>
      <translation>Le bord de la projection de la couche traverse le relevé.</translation>
    </message>
    <message>
      <source>The effects were measured on {count:,} samples, spread over the survey.</source>
      <translation>Les effets ont été mesurés sur {count:,} échantillons, répartis sur le levé.</translation>
    </message>
    <message>
      <source>The errors of one copy</source>
      <translation>Les erreurs d’une copie</translation>
    </message>
    <message>
      <source>The estimate less the background.</source>
      <translation>L’estimation moins le fond.</translation>
    </message>
    <message>
      <source>The expression for “{name}” gave no value, so it was left empty.</source>
      <translation>L’expression de « {name} » n’a donné aucune valeur : ce paramètre est resté vide.</translation>
    </message>
    <message>
      <source>The expression “{expression}” cannot be used: {problem}</source>
      <translation>L’expression « {expression} » est inutilisable : {problem}</translation>
    </message>
    <message>
      <source>The extent does not overlap the points. Check its CRS, or leave it empty.</source>
      <translation>L’emprise ne recouvre pas les points. Vérifiez son SCR, ou laissez-la vide.</translation>
    </message>
    <message>
      <source>The extent has no area. Give one with a width and a height.</source>
      <translation>L’emprise n’a pas de surface. Donnez-en une qui ait une largeur et une hauteur.</translation>
    </message>
    <message>
      <source>The extent was taken to run east from longitude {west:g} to {east:g}, across the date line, where the points are.</source>
      <translation>L’emprise a été prise vers l’est, de la longitude {west:g} à {east:g}, à travers la ligne de changement de date, là où sont les points.</translation>
    </message>
    <message>
      <source>The features with area and length, and for each its _bias, _sd, and _low and _high (the 90% interval). Those of length start with len.</source>
      <translation>Les entités avec area et length, et pour chacune ses _bias, _sd, _low et _high (l’intervalle à 90 %). Ceux de la longueur commencent par len.</translation>
    </message>
    <message>
      <source>The field has {count} zone(s), in {patches} polygon(s).</source>
      <translation>La parcelle a {count} zone(s), en {patches} polygone(s).</translation>
    </message>
    <message>
      <source>The field is constant: every point has the value {value:g}, and so has the map. Its variance of zero does not rule out other values between the points.</source>
      <translation>Le champ est constant : tous les points ont la valeur {value:g}, et la carte aussi. Sa variance nulle n’exclut pas d’autres valeurs entre les points.</translation>
    </message>
    <message>
      <source>The field is constant: every point has the value {value:g}, so there is nothing to map. Choose a field whose values vary.</source>
      <translation>Le champ est constant : tous les points valent {value:g}, et il n’y a rien à cartographier. Choisissez un champ dont les valeurs varient.</translation>
    </message>
    <message>
      <source>The field is constant: every point has the value {value:g}. Only the variance, which comes from the given model, says anything.</source>
      <translation>Le champ est constant : tous les points valent {value:g}. Seule la variance, qui vient du modèle donné, apporte quelque chose.</translation>
    </message>
    <message>
      <source>The field less one other, which shows what changed between two dates.</source>
      <translation>Le champ moins un autre, ce qui montre ce qui a changé entre deux dates.</translation>
    </message>
    <message>
      <source>The field's outline. If empty, where the maps are.</source>
      <translation>Le contour de la parcelle. Si vide, là où sont les cartes.</translation>
    </message>
    <message>
      <source>The field's units</source>
      <translation>L’unité du champ</translation>
    </message>
    <message>
      <source>The field's value all along the outline of the study area, such as a depth of 0.</source>
      <translation>La valeur du champ tout le long du contour de la zone d’étude, par exemple une profondeur de 0.</translation>
    </message>
    <message>
      <source>The fields of bounds were not used, as each of their rows has a value. Leave the value empty where only a bound is known.</source>
      <translation>Les champs de bornes n’ont pas servi, car chacune de leurs lignes a une valeur. Laissez la valeur vide là où seule une borne est connue.</translation>
    </message>
    <message>
      <source>The fields vary over distances that differ {ratio:.0f}-fold, and the joint test takes them to be alike. Test each alone as well.</source>
      <translation>Les champs varient sur des distances qui diffèrent d’un facteur {ratio:.0f}, et le test conjoint les suppose semblables. Testez aussi chacun à part.</translation>
    </message>
    <message>
      <source>The fields {fields} were tested jointly.</source>
      <translation>Les champs {fields} ont été testés conjointement.</translation>
    </message>
    <message>
      <source>The file cannot be read as {encoding}. Give its true encoding, such as cp1250, or save it again as UTF-8.</source>
      <translation>Le fichier ne peut pas être lu en {encoding}. Donnez son véritable encodage, par exemple cp1250, ou enregistrez-le de nouveau en UTF-8.</translation>
    </message>
    <message>
      <source>The file is empty, or has one single column. A table needs X, Y and a value.</source>
      <translation>Le fichier est vide, ou n’a qu’une colonne. Un tableau demande X, Y et une valeur.</translation>
    </message>
    <message>
      <source>The file is not UTF-8, and was read as {encoding}. If accents look wrong, set “Encoding”.</source>
      <translation>Le fichier n’est pas en UTF-8, et a été lu en {encoding}. Si les accents semblent faux, réglez « Encodage ».</translation>
    </message>
    <message>
      <source>The files of {runs} are still in the study.</source>
      <translation>Les fichiers de {runs} sont encore dans l’étude.</translation>
    </message>
    <message>
      <source>The finished files were kept in “{folder}”.</source>
      <translation>Les fichiers terminés ont été conservés dans « {folder} ».</translation>
    </message>
    <message>
      <source>The first flags lie in patches with a range of {reach:.3g}.</source>
      <translation>Les premiers échantillons signalés forment des taches d’une portée de {reach:.3g}.</translation>
    </message>
    <message>
      <source>The first {count} are listed; the layer has them all.</source>
      <translation>Seules {count} lignes sont listées ; la couche les contient toutes.</translation>
    </message>
    <message>
      <source>The folder “{folder}”, which holds this project's maps, is missing. Copy it to where the project is, and open the project again.</source>
      <translation>Le dossier « {folder} », qui contient les cartes de ce projet, est introuvable. Copiez-le à côté du projet, puis rouvrez celui-ci.</translation>
    </message>
    <message>
      <source>The form of this structure.</source>
      <translation>La forme de cette structure.</translation>
    </message>
    <message>
      <source>The format of “{path}” cut or changed values of: {fields}. A GeoPackage keeps them.</source>
      <translation>Le format de « {path} » a tronqué ou modifié des valeurs de : {fields}. Un GeoPackage les conserve.</translation>
    </message>
    <message>
      <source>The format of “{path}” is unknown. Use .tif.</source>
      <translation>Le format de « {path} » est inconnu. Utilisez .tif.</translation>
    </message>
    <message>
      <source>The format of “{path}” is unknown. Use an extension such as .gpkg.</source>
      <translation>Le format de « {path} » est inconnu. Utilisez une extension comme .gpkg.</translation>
    </message>
    <message>
      <source>The goal may be a better map overall, finding the highest or lowest value, or pinning down where the field crosses a threshold. The candidates are the centres of the cells.</source>
      <translation>Le but peut être une meilleure carte d’ensemble, la valeur la plus haute ou la plus basse, ou le tracé du franchissement d’un seuil. Les candidats sont les centres des cellules.</translation>
    </message>
    <message>
      <source>The grid has {rows} rows and {columns} columns, with cells of {size}.</source>
      <translation>La grille a {rows} lignes et {columns} colonnes, avec des cellules de {size}.</translation>
    </message>
    <message>
      <source>The integral-range rule does not apply to this model, whose correlation does not die out in every direction. Use the calibrated threshold.</source>
      <translation>La règle de la portée intégrale ne s’applique pas à ce modèle, dont la corrélation ne s’éteint pas dans toutes les directions. Utilisez le seuil calibré.</translation>
    </message>
    <message>
      <source>The intervals come from {count} realisations, and take the model to be right.</source>
      <translation>Les intervalles viennent de {count} réalisations, et supposent le modèle juste.</translation>
    </message>
    <message>
      <source>The joint test used {count} places, spread over the survey.</source>
      <translation>Le test conjoint a utilisé {count} lieux, répartis sur le levé.</translation>
    </message>
    <message>
      <source>The kriged map, with a step at each line.</source>
      <translation>La carte krigée, avec un saut à chaque ligne.</translation>
    </message>
    <message>
      <source>The kriging equations have no solution with this model. Add a nugget to it, or leave the model empty to have one fitted.</source>
      <translation>Le système de krigeage n’a pas de solution avec ce modèle. Ajoutez-y un effet de pépite, ou laissez le modèle vide pour qu’il soit ajusté.</translation>
    </message>
    <message>
      <source>The kriging equations were nearly singular, so {amount:.2g} was added to the variance of each sample. A small nugget in the model avoids this.</source>
      <translation>Le système de krigeage était presque singulier : {amount:.2g} a été ajouté à la variance de chaque échantillon. Un léger effet de pépite dans le modèle l’évite.</translation>
    </message>
    <message>
      <source>The last columns are each field's share in the zone. The p-value is the chance of so strong a zone anywhere on the map of fields that have no boundary.</source>
      <translation>Les dernières colonnes sont la part de chaque champ dans la zone. La p-valeur est la probabilité d’une zone aussi forte n’importe où sur la carte de champs sans frontière.</translation>
    </message>
    <message>
      <source>The last three resist outliers more and more.</source>
      <translation>Les trois derniers résistent de mieux en mieux aux valeurs aberrantes.</translation>
    </message>
    <message>
      <source>The law was fitted to a random {count} of the residuals.</source>
      <translation>La loi a été ajustée sur {count} résidus tirés au hasard.</translation>
    </message>
    <message>
      <source>The layer already has a field “{wanted}”, so the new one is named “{given}”.</source>
      <translation>La couche a déjà un champ « {wanted} » : le nouveau s’appelle « {given} ».</translation>
    </message>
    <message>
      <source>The layer has no CRS. Its coordinates were taken to be in {crs}.</source>
      <translation>La couche n’a pas de SCR. Ses coordonnées ont été supposées en {crs}.</translation>
    </message>
    <message>
      <source>The layer has no CRS. Its coordinates were used as they are, and the results have none either.</source>
      <translation>La couche n’a pas de SCR. Ses coordonnées ont été prises telles quelles, et les résultats n’en ont pas non plus.</translation>
    </message>
    <message>
      <source>The layer has {vertices:,} vertices, of which at most {copies:,} copies can be made. Ask for fewer, or select some features.</source>
      <translation>La couche a {vertices:,} sommets, dont on peut faire au plus {copies:,} copies. Demandez-en moins, ou sélectionnez quelques entités.</translation>
    </message>
    <message>
      <source>The layer is in degrees.</source>
      <translation>La couche est en degrés.</translation>
    </message>
    <message>
      <source>The layer is marked as degrees ({crs}), but coordinates such as ({x:.10g}, {y:.10g}) look like metres. Set the layer's true CRS with “Assign projection”.</source>
      <translation>La couche est déclarée en degrés ({crs}), mais des coordonnées comme ({x:.10g}, {y:.10g}) ressemblent à des mètres. Attribuez-lui son vrai SCR avec « Assigner une projection ».</translation>
    </message>
    <message>
      <source>The layer may also hold polygons with means or totals, which the map then averages back to. Uncertain positions, bounds and dips are among the advanced parameters, as are the slopes of the map.</source>
      <translation>La couche peut aussi contenir des polygones avec des moyennes ou des totaux, que la carte redonne alors. Les positions incertaines, les bornes et les pendages sont dans les paramètres avancés, comme les pentes de la carte.</translation>
    </message>
    <message>
      <source>The level for areas, volumes and chances.</source>
      <translation>Le niveau pour les surfaces, les volumes et les probabilités.</translation>
    </message>
    <message>
      <source>The level α of each cell's test. Leave it empty to have it calibrated.</source>
      <translation>Le niveau α du test de chaque cellule. Laissez-le vide pour qu’il soit calibré.</translation>
    </message>
    <message>
      <source>The likelihood uses the points themselves, and predicts better. Least squares follows the plotted classes.</source>
      <translation>La vraisemblance utilise les points eux-mêmes, et prédit mieux. Les moindres carrés suivent les classes du graphique.</translation>
    </message>
    <message>
      <source>The lines were taken as contours, by {count} of their {all} vertices.</source>
      <translation>Les lignes ont été prises pour des courbes de niveau, par {count} de leurs {all} sommets.</translation>
    </message>
    <message>
      <source>The local level was given, not calibrated, so the chance of a false zone on the map is not known.</source>
      <translation>Le niveau local a été donné et non calibré : le risque d’une fausse zone sur la carte est inconnu.</translation>
    </message>
    <message>
      <source>The log and Box-Cox transforms need values above zero, and {count} are not. Set the transform to Automatic, which takes values of any sign.</source>
      <translation>Le logarithme et Box-Cox demandent des valeurs positives, et {count} ne le sont pas. Réglez la transformation sur « Automatique », qui accepte des valeurs de tout signe.</translation>
    </message>
    <message>
      <source>The log and the report say how often a sample that is left out gets its class.</source>
      <translation>Le journal et le rapport disent à quelle fréquence un échantillon laissé de côté retrouve sa classe.</translation>
    </message>
    <message>
      <source>The lower bound {lower:g} is not below the upper bound {upper:g}. Correct one, or leave it empty.</source>
      <translation>La borne inférieure {lower:g} n’est pas plus petite que la borne supérieure {upper:g}. Corrigez-en une, ou laissez-la vide.</translation>
    </message>
    <message>
      <source>The map does hardly better than the commonest class would. Go by the chances and not by the likeliest class, or sample more densely.</source>
      <translation>La carte ne fait guère mieux que la classe la plus fréquente. Fiez-vous aux probabilités plutôt qu’à la classe la plus probable, ou échantillonnez plus densément.</translation>
    </message>
    <message>
      <source>The map is informative: it predicts {share:.0%} of the variation between points, with a typical error of {error}.</source>
      <translation>La carte est informative : elle prédit {share:.0%} de la variation entre points, avec une erreur typique de {error}.</translation>
    </message>
    <message>
      <source>The map predicts hardly better than the plain average, with a typical error of {error}. Do not act on its pattern; sample more densely.</source>
      <translation>La carte prédit à peine mieux que la simple moyenne, avec une erreur typique de {error}. N’agissez pas d’après son dessin ; échantillonnez plus serré.</translation>
    </message>
    <message>
      <source>The map shows the broad pattern only: it predicts {share:.0%} of the variation between points, with a typical error of {error}. Do not rely on single cells.</source>
      <translation>La carte ne montre que les grands traits : elle prédit {share:.0%} de la variation entre points, avec une erreur typique de {error}. Ne vous fiez pas aux cellules isolées.</translation>
    </message>
    <message>
      <source>The maps are the same everywhere, so there are no zones. Choose a map that varies.</source>
      <translation>Les cartes sont partout les mêmes : il n’y a pas de zones. Choisissez une carte qui varie.</translation>
    </message>
    <message>
      <source>The maps are too smooth to tell whether it is real ({p}).</source>
      <translation>Les cartes sont trop lisses pour dire si elle est réelle ({p}).</translation>
    </message>
    <message>
      <source>The maps do not overlap. Check their CRS.</source>
      <translation>Les cartes ne se recouvrent pas. Vérifiez leur SCR.</translation>
    </message>
    <message>
      <source>The maps hold only about {count:.1f} independent patches, too few to tell. Use a wider area, or test what is left beyond a trend.</source>
      <translation>Les cartes ne contiennent qu’environ {count:.1f} taches indépendantes, trop peu pour conclure. Prenez une zone plus large, ou testez ce qui reste au-delà d’une tendance.</translation>
    </message>
    <message>
      <source>The maps must each have the grid's shape, {wanted}, but together they have {shape}.</source>
      <translation>Chaque carte doit avoir la forme de la grille, {wanted}, mais ensemble elles ont {shape}.</translation>
    </message>
    <message>
      <source>The maps were standardised and clustered by fuzzy c-means (Fridgen et al., 2004). Memberships were smoothed, and narrow strips and small patches joined their neighbours. One more zone is advised while it holds a further tenth of the variation, unless the indices show clusters that are plainly apart.</source>
      <translation>Les cartes ont été centrées, réduites, et classées par c-moyennes floues (Fridgen et al., 2004). Les appartenances ont été lissées, et les bandes étroites et les petites taches ont rejoint leurs voisines. Une zone de plus est conseillée tant qu’elle rend compte d’un dixième de plus de la variation, sauf si les indices montrent des groupes nettement séparés.</translation>
    </message>
    <message>
      <source>The mask “{layer}” has no polygons where the points are. Check its geometry, CRS and selection.</source>
      <translation>Le masque « {layer} » n’a pas de polygone là où sont les points. Vérifiez sa géométrie, son SCR et sa sélection.</translation>
    </message>
    <message>
      <source>The mean is known</source>
      <translation>La moyenne est connue</translation>
    </message>
    <message>
      <source>The mean of each cell's distribution.</source>
      <translation>La moyenne de la loi de chaque cellule.</translation>
    </message>
    <message>
      <source>The mean of this map is {chosen}. Ordinary kriging gives {ordinary}, capping the extremes {capped}, and deleting them {deleted}.</source>
      <translation>La moyenne de cette carte est {chosen}. Le krigeage ordinaire donne {ordinary}, l’écrêtage des extrêmes {capped}, et leur suppression {deleted}.</translation>
    </message>
    <message>
      <source>The mean over the area is about {value}, with a 90% chance of lying between {low} and {high}.</source>
      <translation>La moyenne sur la zone est d’environ {value}, avec 90 % de chances d’être entre {low} et {high}.</translation>
    </message>
    <message>
      <source>The mean was taken to be {mean:g}.</source>
      <translation>La moyenne a été fixée à {mean:g}.</translation>
    </message>
    <message>
      <source>The measurement error is missing or negative at {count} point(s). Give each point a variance of zero or more.</source>
      <translation>L’erreur de mesure manque ou est négative en {count} point(s). Donnez à chaque point une variance positive ou nulle.</translation>
    </message>
    <message>
      <source>The model as text. Copy it, or paste another and press Enter.</source>
      <translation>Le modèle en texte. Copiez-le, ou collez-en un autre et appuyez sur Entrée.</translation>
    </message>
    <message>
      <source>The model describes samples whose passes were filtered, and these were not. Leave the model empty.</source>
      <translation>Le modèle décrit des échantillons dont les passages ont été filtrés, et ceux-ci ne l’ont pas été. Laissez le modèle vide.</translation>
    </message>
    <message>
      <source>The model does not suit these data: in cross-validation the real errors are {ratio:.2g} times what its variance says. Check its units and the transform, or leave it empty.</source>
      <translation>Le modèle ne convient pas à ces données : en validation croisée, les erreurs réelles valent {ratio:.2g} fois ce que dit sa variance. Vérifiez ses unités et la transformation, ou laissez-le vide.</translation>
    </message>
    <message>
      <source>The model has a nugget, so the lowest point of an area or a line gets lower as the cells get smaller. Choose cells as small as the hollows that matter.</source>
      <translation>Le modèle a une pépite : le point le plus bas d’une surface ou d’une ligne baisse donc quand les cellules rapetissent. Choisissez des cellules de la taille des creux qui comptent.</translation>
    </message>
    <message>
      <source>The model has no spatial structure: a map would show the average alone.</source>
      <translation>Le modèle n’a pas de structure spatiale : une carte ne montrerait que la moyenne.</translation>
    </message>
    <message>
      <source>The model is that of exact points. The dashed curve is what it gives for these samples, and should follow the dots.</source>
      <translation>Le modèle est celui de points exacts. La courbe en tirets est ce qu’il donne pour ces échantillons, et devrait suivre les points.</translation>
    </message>
    <message>
      <source>The model may be too smooth for these data: add a nugget, or leave it empty.</source>
      <translation>Le modèle est peut-être trop régulier pour ces données : ajoutez un effet de pépite, ou laissez-le vide.</translation>
    </message>
    <message>
      <source>The model names a warp or a transform of its own, which was used in place of the one chosen. To use that one, leave the model empty.</source>
      <translation>Le modèle a sa propre déformation ou transformation, qui a été utilisée à la place de celle choisie. Pour utiliser celle-ci, laissez le modèle vide.</translation>
    </message>
    <message>
      <source>The model of the Variogram page is not used: this tool has its own, or cannot take its trend or passes.</source>
      <translation>Le modèle de la page Variogramme n’est pas utilisé : cet outil a le sien, ou ne peut pas reprendre sa tendance ou ses passages.</translation>
    </message>
    <message>
      <source>The model was fitted with covariates that are not given here. Give the same ones, or leave the model empty.</source>
      <translation>Le modèle a été ajusté avec des covariables qui ne sont pas données ici. Donnez les mêmes, ou laissez le modèle vide.</translation>
    </message>
    <message>
      <source>The model's limit of {value:g} was not used, as these samples pass it. If the model was made for other data, leave it empty.</source>
      <translation>La limite {value:g} du modèle n’a pas été utilisée, car ces échantillons la franchissent. Si le modèle a été fait pour d’autres données, laissez-le vide.</translation>
    </message>
    <message>
      <source>The notes say what was skipped, merged or decided, and point out a trend or an outlier. Skewed values need nothing from you: the automatic model warps them.</source>
      <translation>Les remarques disent ce qui a été ignoré, fusionné ou décidé, et signalent une tendance ou une valeur aberrante. Des valeurs asymétriques ne vous demandent rien : le modèle automatique les déforme.</translation>
    </message>
    <message>
      <source>The number of fields is mapped only for a joint test.</source>
      <translation>Le nombre de champs n’est cartographié que pour un test conjoint.</translation>
    </message>
    <message>
      <source>The number of zones changed, so type the rates again. They were: {rates}</source>
      <translation>Le nombre de zones a changé : saisissez de nouveau les doses. Elles étaient : {rates}</translation>
    </message>
    <message>
      <source>The original project keeps the newer results.</source>
      <translation>Le projet d’origine garde les nouveaux résultats.</translation>
    </message>
    <message>
      <source>The others are set against it. If empty, the commonest.</source>
      <translation>Les autres lui sont comparées. Si vide, la plus fréquente.</translation>
    </message>
    <message>
      <source>The outline of the study area was held at {value}.</source>
      <translation>Le contour de la zone d’étude a été maintenu à {value}.</translation>
    </message>
    <message>
      <source>The output “{name}” was not written.</source>
      <translation>La sortie « {name} » n’a pas été écrite.</translation>
    </message>
    <message>
      <source>The p-value is the chance that a field without any boundary shows one as clear. Where the band is wide, more samples would place the line better.</source>
      <translation>La p-valeur est la probabilité qu’une parcelle sans frontière en montre une aussi nette. Là où la bande est large, d’autres échantillons placeraient mieux la ligne.</translation>
    </message>
    <message>
      <source>The p-values hold only if the boundary was drawn without looking at these values. Classes whose means differ, but whose values change smoothly, show no step.</source>
      <translation>Les p-valeurs ne valent que si la frontière a été tracée sans regarder ces valeurs. Des classes dont les moyennes diffèrent, mais dont les valeurs varient progressivement, ne montrent pas de saut.</translation>
    </message>
    <message>
      <source>The passes have offsets of about ±{deviation:.2g}, which were taken out.</source>
      <translation>Les passages ont des décalages d’environ ±{deviation:.2g}, qui ont été retirés.</translation>
    </message>
    <message>
      <source>The points come from {count} campaigns over the same ground, by the field “{field}”, and this result blends them. Filter the layer to one, or map each with “Series of maps”.</source>
      <translation>Les points viennent de {count} campagnes sur le même terrain, d’après le champ « {field} », et ce résultat les mélange. Filtrez la couche sur l’une d’elles, ou cartographiez chacune avec « Série de cartes ».</translation>
    </message>
    <message>
      <source>The points do not follow each other as they were logged, so no pass can be traced. Give the field that holds their time.</source>
      <translation>Les points ne se suivent pas dans l’ordre de leur enregistrement : aucun passage ne peut être retracé. Donnez le champ qui contient leur heure.</translation>
    </message>
    <message>
      <source>The points lie across the date line, and the extent goes the long way round the Earth, so it was not used. To give one there, write longitudes such as 170 and 195.</source>
      <translation>Les points sont de part et d’autre de la ligne de changement de date, et l’emprise fait le grand tour de la Terre : elle n’a pas été utilisée. Pour en donner une à cet endroit, écrivez des longitudes comme 170 et 195.</translation>
    </message>
    <message>
      <source>The points lie on one line, so no boundary can be traced between them. Add points to either side of it.</source>
      <translation>Les points sont alignés : aucune frontière ne peut être tracée entre eux. Ajoutez des points de part et d’autre.</translation>
    </message>
    <message>
      <source>The points lie on one line, so they say nothing about change across it. Trust the map only close to that line.</source>
      <translation>Les points sont alignés : ils ne disent rien des variations en travers. Ne vous fiez à la carte que près de cette ligne.</translation>
    </message>
    <message>
      <source>The points lie outside the area of the working CRS. Check the layer's CRS, or choose another.</source>
      <translation>Les points sont hors du domaine du SCR de travail. Vérifiez le SCR de la couche, ou choisissez-en un autre.</translation>
    </message>
    <message>
      <source>The points were dealt into {count} random sets, each predicted from the others.</source>
      <translation>Les points ont été répartis au hasard en {count} lots, chacun prédit par les autres.</translation>
    </message>
    <message>
      <source>The points were logged in passes, whose noise would stripe the map. They were averaged over stretches of {length:.3g} along the passes, which leaves {count} samples. Results describe the field at that scale.</source>
      <translation>Les points ont été enregistrés par passages, dont le bruit rayerait la carte. Ils ont été moyennés par tronçons de {length:.3g} le long des passages, ce qui laisse {count} échantillons. Les résultats décrivent le champ à cette échelle.</translation>
    </message>
    <message>
      <source>The points were logged in passes. An offset of one pass is not taken for a boundary.</source>
      <translation>Les points ont été relevés par passages. Le décalage d’un seul passage n’est pas pris pour une frontière.</translation>
    </message>
    <message>
      <source>The points with estimate, variance, residual and z_score.</source>
      <translation>Les points avec estimate, variance, residual et z_score.</translation>
    </message>
    <message>
      <source>The points with z_score and p_tail.</source>
      <translation>Les points avec z_score et p_tail.</translation>
    </message>
    <message>
      <source>The polygons differ more than a smooth map can follow. Give a measurement error, or keep the map to the polygons.</source>
      <translation>Les polygones diffèrent plus qu’une carte lisse ne peut suivre. Donnez une erreur de mesure, ou limitez la carte aux polygones.</translation>
    </message>
    <message>
      <source>The position error is missing or negative at {count} point(s). Give each point a standard deviation of zero or more.</source>
      <translation>L’erreur de position manque ou est négative en {count} point(s). Donnez à chaque point un écart type positif ou nul.</translation>
    </message>
    <message>
      <source>The power of the distance was {power:g}.</source>
      <translation>La puissance de la distance est {power:g}.</translation>
    </message>
    <message>
      <source>The preview is coarse; Run writes the full maps and adds them to the project, in a group under the points.</source>
      <translation>L’aperçu est grossier ; Exécuter écrit les cartes complètes et les ajoute au projet, dans un groupe sous les points.</translation>
    </message>
    <message>
      <source>The project could not be recovered. Its maps are in “{folder}”.</source>
      <translation>Le projet n’a pas pu être récupéré. Ses cartes sont dans « {folder} ».</translation>
    </message>
    <message>
      <source>The project's maps stay in “{folder}” for now, and are safe there.</source>
      <translation>Les cartes du projet restent pour l’instant dans « {folder} », où elles ne risquent rien.</translation>
    </message>
    <message>
      <source>The quantile's level was not used: ask for the output “Quantile” too.</source>
      <translation>Le niveau du quantile n’a pas servi : demandez aussi la sortie « Quantile ».</translation>
    </message>
    <message>
      <source>The raster holds</source>
      <translation>Le raster contient</translation>
    </message>
    <message>
      <source>The raster's mean is {value}. The true one has a 90% chance of being {low} to {high}.</source>
      <translation>La moyenne du raster est de {value}. La vraie a 90 % de chances d’être entre {low} et {high}.</translation>
    </message>
    <message>
      <source>The residuals are consistent with a normal law (α = {alpha:.2f}, 95% interval {low:.2f} to {high:.2f}), so kriging's intervals can be trusted.</source>
      <translation>Les résidus sont compatibles avec une loi normale (α = {alpha:.2f}, intervalle à 95 % de {low:.2f} à {high:.2f}) : les intervalles du krigeage sont fiables.</translation>
    </message>
    <message>
      <source>The residuals have heavy tails (α = {alpha:.2f}, 95% interval {low:.2f} to {high:.2f}): large errors are commoner than kriging's intervals say, so try a transform or robust kriging.</source>
      <translation>Les résidus ont des queues lourdes (α = {alpha:.2f}, intervalle à 95 % de {low:.2f} à {high:.2f}) : les grandes erreurs sont plus fréquentes que ne le disent les intervalles du krigeage ; essayez une transformation ou le krigeage robuste.</translation>
    </message>
    <message>
      <source>The result is empty, and QGIS cannot open an empty file such as “{path}”.</source>
      <translation>Le résultat est vide, et QGIS ne peut pas ouvrir un fichier vide comme « {path} ».</translation>
    </message>
    <message>
      <source>The rise for each unit of distance. The second band is its standard error.</source>
      <translation>La montée par unité de distance. La seconde bande est son écart type.</translation>
    </message>
    <message>
      <source>The root of the variance, in the field's units.</source>
      <translation>La racine de la variance, dans l’unité du champ.</translation>
    </message>
    <message>
      <source>The run was cancelled.</source>
      <translation>Le calcul a été annulé.</translation>
    </message>
    <message>
      <source>The same seed gives the same result.</source>
      <translation>La même graine donne le même résultat.</translation>
    </message>
    <message>
      <source>The samples are closer to each other than the map's cells are to them, so these scores flatter the map. For a fair test, set “Test at the map's distances” to Yes.</source>
      <translation>Les échantillons sont plus proches entre eux que les cellules de la carte ne le sont d’eux : ces scores flattent donc la carte. Pour un test équitable, réglez « Tester aux distances de la carte » sur Oui.</translation>
    </message>
    <message>
      <source>The samples are closer to each other than the map's cells are to them. So each was left out with its closest neighbours, and the scores are those of the map between the samples.</source>
      <translation>Les échantillons sont plus proches entre eux que les cellules de la carte ne le sont d’eux. Chacun a donc été retiré avec ses plus proches voisins, et les scores sont ceux de la carte entre les échantillons.</translation>
    </message>
    <message>
      <source>The samples are means of the readings over stretches of each pass, less any offset of that pass.</source>
      <translation>Les échantillons sont des moyennes des mesures sur des tronçons de chaque passage, corrigées de son décalage éventuel.</translation>
    </message>
    <message>
      <source>The samples could not be judged.</source>
      <translation>Les échantillons n’ont pas pu être jugés.</translation>
    </message>
    <message>
      <source>The samples fall in {count} class(es), and 2 to {most} are needed. Check that the boundary runs between the samples, and that its values are classes.</source>
      <translation>Les échantillons tombent dans {count} classe(s), et il en faut de 2 à {most}. Vérifiez que la frontière passe entre les échantillons, et que ses valeurs sont des classes.</translation>
    </message>
    <message>
      <source>The samples have changed since this map was made. Run it again.</source>
      <translation>Les échantillons ont changé depuis cette carte. Relancez le calcul.</translation>
    </message>
    <message>
      <source>The samples say little about this place.</source>
      <translation>Les échantillons disent peu de chose de ce lieu.</translation>
    </message>
    <message>
      <source>The samples show no effect of the covariates ({p}).</source>
      <translation>Les échantillons ne montrent aucun effet des covariables ({p}).</translation>
    </message>
    <message>
      <source>The samples show no step across this boundary ({p}).</source>
      <translation>Les échantillons ne montrent aucun saut à travers cette frontière ({p}).</translation>
    </message>
    <message>
      <source>The samples: points, contour lines, or a table whose columns are named as coordinates. Filters and selections are honoured.</source>
      <translation>Les échantillons : des points, des courbes de niveau, ou un tableau dont les colonnes portent des noms de coordonnées. Les filtres et les sélections sont respectés.</translation>
    </message>
    <message>
      <source>The samples: points, polygons with means or totals, contour lines, or a table whose columns are named as coordinates. Filters and selections are honoured.</source>
      <translation>Les échantillons : des points, des polygones avec des moyennes ou des totaux, des courbes de niveau, ou une table dont des colonnes portent des noms de coordonnées. Les filtres et les sélections sont respectés.</translation>
    </message>
    <message>
      <source>The scenario mixture is exact up to 12 points, and limited to 1,000.</source>
      <translation>Le mélange de scénarios est exact jusqu’à 12 points, et limité à 1000.</translation>
    </message>
    <message>
      <source>The search among scenarios was stopped at the {count} heaviest.</source>
      <translation>La recherche de scénarios s’est arrêtée aux {count} plus probables.</translation>
    </message>
    <message>
      <source>The second map has {count} class(es) at these places, and 2 to {limit} are needed. If its values are amounts, do not take them as classes.</source>
      <translation>La seconde carte a {count} classe(s) en ces lieux, et il en faut de 2 à {limit}. Si ses valeurs sont des quantités, ne les prenez pas pour des classes.</translation>
    </message>
    <message>
      <source>The second map holds classes</source>
      <translation>La seconde carte contient des classes</translation>
    </message>
    <message>
      <source>The secondary fields may be in the same layer or in another, at the same places or at others. Their joint model is fitted for you, and is always valid.</source>
      <translation>Les champs auxiliaires peuvent être dans la même couche ou dans une autre, aux mêmes lieux ou ailleurs. Leur modèle de corégionalisation est ajusté pour vous, et il est toujours valide.</translation>
    </message>
    <message>
      <source>The sheet “{name}” was read.</source>
      <translation>La feuille « {name} » a été lue.</translation>
    </message>
    <message>
      <source>The shortest range over the longest. 1 is the same in all directions.</source>
      <translation>La plus petite portée sur la plus grande. 1 : la même dans toutes les directions.</translation>
    </message>
    <message>
      <source>The sills must be {terms} symmetric matrices of {variables} × {variables} numbers, the nugget's first, that go with a complete model and start with its sills. Write them like 0.05 0.04; 0.04 0.06 | 0.59 0.52; 0.52 0.5, or leave them empty.</source>
      <translation>Les paliers doivent être {terms} matrices symétriques de {variables} × {variables} nombres, celle de l’effet de pépite en premier, qui accompagnent un modèle complet et commencent par ses paliers. Écrivez-les ainsi : 0.05 0.04; 0.04 0.06 | 0.59 0.52; 0.52 0.5, ou laissez-les vides.</translation>
    </message>
    <message>
      <source>The smallest area is larger than the study area. Give a smaller one.</source>
      <translation>La surface minimale dépasse la zone d’étude. Donnez-en une plus petite.</translation>
    </message>
    <message>
      <source>The standard errors were scaled to the errors made at nearby samples.</source>
      <translation>Les écarts types ont été ajustés aux erreurs commises sur les échantillons voisins.</translation>
    </message>
    <message>
      <source>The stored Geostat settings are damaged, and were not used.</source>
      <translation>Les réglages de Geostat enregistrés sont abîmés, et n’ont pas été utilisés.</translation>
    </message>
    <message>
      <source>The study area does not overlap the points. Choose another, or leave it empty. If it is the right one, check the CRS of both layers.</source>
      <translation>La zone d’étude ne recouvre pas les points. Choisissez-en une autre, ou laissez-la vide. Si c’est la bonne, vérifiez le SCR des deux couches.</translation>
    </message>
    <message>
      <source>The table does not say which CRS coordinates such as ({x:.10g}, {y:.10g}) are in. Choose it: EPSG:4326 for degrees from a GPS. For a site's own grid, tick “Local coordinates”.</source>
      <translation>Le tableau ne dit pas dans quel SCR sont des coordonnées comme ({x:.10g} ; {y:.10g}). Choisissez-le : EPSG:4326 pour les degrés d’un GPS. Pour le repère propre d’un site, cochez « Coordonnées locales ».</translation>
    </message>
    <message>
      <source>The table has no column “{name}”. Its columns are: {names}.</source>
      <translation>Le tableau n’a pas de colonne « {name} ». Ses colonnes sont : {names}.</translation>
    </message>
    <message>
      <source>The table has no row with two numbers, so it holds no coordinates.</source>
      <translation>Le tableau n’a aucune ligne avec deux nombres : il ne contient donc pas de coordonnées.</translation>
    </message>
    <message>
      <source>The table has no samples: its only figures are in totals or notes, such as row {row}. Choose the file or the sheet that has a row for each sample.</source>
      <translation>Le tableau n’a aucun échantillon : ses seuls nombres sont dans des totaux ou des notes, comme à la ligne {row}. Choisissez le fichier ou la feuille qui a une ligne par échantillon.</translation>
    </message>
    <message>
      <source>The table lists the flagged and the doubtful samples. Tick those to drop, untick those to keep, and compare the two maps.</source>
      <translation>La table liste les échantillons signalés et douteux. Cochez ceux à écarter, décochez ceux à garder, et comparez les deux cartes.</translation>
    </message>
    <message>
      <source>The table “{path}” is missing. Its samples and maps are kept. Put it back, or right-click it in Geostat's list and choose “Find the table…”.</source>
      <translation>Le tableau « {path} » est introuvable. Ses échantillons et ses cartes sont gardés. Remettez-le en place, ou faites un clic droit dessus dans la liste de Geostat et choisissez « Retrouver le tableau… ».</translation>
    </message>
    <message>
      <source>The table's coordinate columns cannot be told from their names: {names}. Choose them in “Import samples from a table”.</source>
      <translation>Les colonnes de coordonnées du tableau ne se déduisent pas de leurs noms : {names}. Choisissez-les dans « Importer des échantillons d’un tableau ».</translation>
    </message>
    <message>
      <source>The tail index ended at 0.6, the lowest that is tried. The true one may be lower.</source>
      <translation>L’indice de queue s’est arrêté à 0.6, le plus bas essayé. Le vrai peut être plus bas.</translation>
    </message>
    <message>
      <source>The test used {count:,} of the places, spread over the whole area.</source>
      <translation>Le test a utilisé {count:,} des lieux, répartis sur toute la zone.</translation>
    </message>
    <message>
      <source>The threshold is a flood level</source>
      <translation>Le seuil est un niveau de crue</translation>
    </message>
    <message>
      <source>The threshold is calibrated by simulation, so that a field without any boundary shows a significant zone in about 5 surveys in 100. Zones are patches along a boundary: “Trace boundary lines” gives the whole of it.</source>
      <translation>Le seuil est calibré par simulation, de sorte qu’une parcelle sans frontière montre une zone significative dans environ 5 levés sur 100. Les zones sont des taches le long d’une frontière : « Tracer les lignes de frontière » la donne en entier.</translation>
    </message>
    <message>
      <source>The threshold was not calibrated, so treat this as a preview.</source>
      <translation>Le seuil n’a pas été calibré : ce n’est qu’un aperçu.</translation>
    </message>
    <message>
      <source>The threshold was not used: ask for the output “Chance of exceeding the threshold” too.</source>
      <translation>Le seuil n’a pas servi : demandez aussi la sortie « Probabilité de dépasser le seuil ».</translation>
    </message>
    <message>
      <source>The threshold {threshold:g} has all the points on one side. Choose one between {low:g} and {high:g}.</source>
      <translation>Le seuil {threshold:g} laisse tous les points du même côté. Choisissez-en un entre {low:g} et {high:g}.</translation>
    </message>
    <message>
      <source>The total area is {value}, and 90% of the copies have {low} to {high}.</source>
      <translation>La surface totale est de {value}, et 90 % des copies ont de {low} à {high}.</translation>
    </message>
    <message>
      <source>The total length is {value}, and 90% of the copies have {low} to {high}.</source>
      <translation>La longueur totale est de {value}, et 90 % des copies ont de {low} à {high}.</translation>
    </message>
    <message>
      <source>The total product is {total}, on {area}: {mean} on average.</source>
      <translation>Le produit total est de {total}, sur {area} : {mean} en moyenne.</translation>
    </message>
    <message>
      <source>The totals of {count} polygon(s) were divided by their areas, so the results are amounts per unit of area.</source>
      <translation>Les totaux de {count} polygone(s) ont été divisés par leurs surfaces : les résultats sont des quantités par unité de surface.</translation>
    </message>
    <message>
      <source>The trend cannot be estimated: the points lie on one line, or a covariate is constant at the points or repeats another. Use a simpler trend, or drop that covariate.</source>
      <translation>La tendance ne peut pas être estimée : les points sont alignés, ou une covariable est constante aux points ou en répète une autre. Prenez une tendance plus simple, ou retirez cette covariable.</translation>
    </message>
    <message>
      <source>The trend or a covariate carries them there. Check that part of the map, or give a lower and an upper bound.</source>
      <translation>La tendance ou une covariable les y entraîne. Vérifiez cette partie de la carte, ou donnez une borne inférieure et une borne supérieure.</translation>
    </message>
    <message>
      <source>The trend or the covariates explain the field exactly, so nothing is left to krige. Check that a covariate is not the field itself, or use a simpler trend.</source>
      <translation>La tendance ou les covariables expliquent exactement le champ : il ne reste rien à kriger. Vérifiez qu’une covariable n’est pas le champ lui-même, ou prenez une tendance plus simple.</translation>
    </message>
    <message>
      <source>The trend was a polynomial of degree {degree}.</source>
      <translation>La tendance est un polynôme de degré {degree}.</translation>
    </message>
    <message>
      <source>The true line lies within the band about 9 times in 10.</source>
      <translation>La vraie ligne est dans la bande environ 9 fois sur 10.</translation>
    </message>
    <message>
      <source>The true value lies between the two ends about 95 times in 100.</source>
      <translation>La vraie valeur est entre les deux bornes environ 95 fois sur 100.</translation>
    </message>
    <message>
      <source>The true value lies between {low} and {high}, 95 times in 100.</source>
      <translation>La vraie valeur est entre {low} et {high}, 95 fois sur 100.</translation>
    </message>
    <message>
      <source>The true value lies within two standard errors of the estimate about 95 times in 100.</source>
      <translation>La vraie valeur est à moins de deux écarts types de l’estimation environ 95 fois sur 100.</translation>
    </message>
    <message>
      <source>The two rasters have no cell with a value in common.</source>
      <translation>Les deux rasters n’ont en commun aucune cellule avec une valeur.</translation>
    </message>
    <message>
      <source>The usual test, which counts them all, would wrongly be sure ({p}).</source>
      <translation>Le test usuel, qui les compte tous, en serait sûr à tort ({p}).</translation>
    </message>
    <message>
      <source>The value around which the warp is straight.</source>
      <translation>La valeur autour de laquelle la déformation est rectiligne.</translation>
    </message>
    <message>
      <source>The value of the contour.</source>
      <translation>La valeur de l’isoligne.</translation>
    </message>
    <message>
      <source>The values are skewed (skewness {skewness:.2f}) and were tested as they are. Zones among the extreme values may be false alarms. Test their normal scores to rule that out.</source>
      <translation>Les valeurs sont asymétriques (asymétrie {skewness:.2f}) et ont été testées telles quelles. Les zones parmi les valeurs extrêmes peuvent être de fausses alarmes. Testez leur anamorphose gaussienne pour l’exclure.</translation>
    </message>
    <message>
      <source>The values are skewed (skewness {skewness:.2f}), which would raise false alarms, so their normal scores were tested. The model describes those scores; steps and gradients are in the field's units.</source>
      <translation>Les valeurs sont asymétriques (asymétrie {skewness:.2f}), ce qui causerait de fausses alarmes : leur anamorphose gaussienne a été testée. Le modèle décrit celle-ci ; les sauts et les gradients sont dans l’unité du champ.</translation>
    </message>
    <message>
      <source>The values are skewed and were judged as they are, so genuine highs may be flagged.</source>
      <translation>Les valeurs sont asymétriques et ont été jugées telles quelles : de vraies fortes valeurs peuvent être signalées.</translation>
    </message>
    <message>
      <source>The values are skewed or long-tailed, so the model describes them after a warp. Results are in the field's own units.</source>
      <translation>Les valeurs sont asymétriques ou à longues queues : le modèle les décrit après une déformation. Les résultats sont dans l’unité du champ.</translation>
    </message>
    <message>
      <source>The values are skewed, so boundaries were looked for on a scale like their logarithm. Each step is in the field's units, at the values beside its line.</source>
      <translation>Les valeurs sont asymétriques : les frontières ont été cherchées sur une échelle proche de leur logarithme. Chaque saut est dans l’unité du champ, aux valeurs voisines de sa ligne.</translation>
    </message>
    <message>
      <source>The values are skewed, so outliers were judged on their logarithms. The map is in the field's own units.</source>
      <translation>Les valeurs sont asymétriques : elles ont été jugées sur leurs logarithmes. La carte est dans l’unité du champ.</translation>
    </message>
    <message>
      <source>The values are skewed, so their normal scores were simulated and turned back. The model describes those scores, and the realisations stay within the measured range.</source>
      <translation>Les valeurs sont asymétriques : leur anamorphose gaussienne a été simulée, puis retransformée. Le modèle décrit celle-ci, et les réalisations restent dans l’étendue mesurée.</translation>
    </message>
    <message>
      <source>The values are strongly skewed (skewness {skewness:.1f}), so the extreme ones spread too far on the map, and its error bars do not fit them. {remedy}</source>
      <translation>Les valeurs sont très asymétriques (asymétrie {skewness:.1f}) : les extrêmes s’étalent trop sur la carte, et ses barres d’erreur ne leur conviennent pas. {remedy}</translation>
    </message>
    <message>
      <source>The values do step, but not along a line within the study area.</source>
      <translation>Les valeurs sautent bien, mais pas le long d’une ligne dans la zone d’étude.</translation>
    </message>
    <message>
      <source>The values follow the covariates ({p}).</source>
      <translation>Les valeurs suivent les covariables ({p}).</translation>
    </message>
    <message>
      <source>The values look like a percentage or a fraction, and no result passes {top:g}.</source>
      <translation>Les valeurs ressemblent à un pourcentage ou à une fraction, et aucun résultat ne dépasse {top:g}.</translation>
    </message>
    <message>
      <source>The values look like a percentage or a fraction. If they cannot pass {top:g}, give that as the upper bound.</source>
      <translation>Les valeurs ressemblent à un pourcentage ou à une fraction. Si elles ne peuvent pas dépasser {top:g}, donnez cette valeur comme borne supérieure.</translation>
    </message>
    <message>
      <source>The values look like codes of classes. Averaging them puts class 2 between classes 1 and 3. If they are classes, use “Map classes”.</source>
      <translation>Les valeurs ressemblent à des codes de classes. En faire la moyenne place la classe 2 entre les classes 1 et 3. Si ce sont des classes, utilisez « Cartographier des classes ».</translation>
    </message>
    <message>
      <source>The values look like directions in degrees. Here they are plain numbers, so 350° and 10° give 180°. Kriging and Predict can take them as directions, under “Kind of values”.</source>
      <translation>Les valeurs ressemblent à des directions en degrés. Ici ce sont de simples nombres : 350° et 10° donnent 180°. Le krigeage et la prédiction peuvent les traiter en directions, sous « Nature des valeurs ».</translation>
    </message>
    <message>
      <source>The values step across this boundary ({p}).</source>
      <translation>Les valeurs sautent à travers cette frontière ({p}).</translation>
    </message>
    <message>
      <source>The values were kriged as directions in degrees, so that 350° and 10° give north. A sample that is left out is missed by about {error:.0f}°. If they are amounts, say so under “Kind of values”.</source>
      <translation>Les valeurs ont été krigées comme des directions en degrés : 350° et 10° donnent le nord. Un échantillon laissé de côté est manqué d’environ {error:.0f}°. Si ce sont des quantités, indiquez-le sous « Nature des valeurs ».</translation>
    </message>
    <message>
      <source>The values were modelled as a level in each region, plus a Gaussian random field. Splits of the samples were searched by restricted likelihood, and kept if the same search did as well on at most {level} of simulated fields without a boundary. Each line is the median of its posterior among smooth curves.</source>
      <translation>Les valeurs ont été modélisées par un niveau dans chaque région, plus un champ aléatoire gaussien. Les partages des échantillons ont été cherchés par vraisemblance restreinte, et gardés si la même recherche faisait aussi bien sur au plus {level} de champs simulés sans frontière. Chaque ligne est la médiane de sa loi a posteriori parmi des courbes lisses.</translation>
    </message>
    <message>
      <source>The values were transformed ({transform}), and the results turned back into their units.</source>
      <translation>Les valeurs ont été transformées ({transform}), puis les résultats ramenés dans leurs unités.</translation>
    </message>
    <message>
      <source>The values were warped by an inverse hyperbolic sine (Johnson, 1949), and the results turned back into their units.</source>
      <translation>Les valeurs ont été déformées par un sinus hyperbolique inverse (Johnson, 1949), puis les résultats ramenés dans leurs unités.</translation>
    </message>
    <message>
      <source>The values, as they were tested</source>
      <translation>Les valeurs, telles que testées</translation>
    </message>
    <message>
      <source>The variance is that of the error of the estimate. The true value lies within two standard errors of the estimate about 95 times in 100.</source>
      <translation>La variance est celle de l’erreur d’estimation. La vraie valeur est à moins de deux écarts types de l’estimation environ 95 fois sur 100.</translation>
    </message>
    <message>
      <source>The variance of the noise, which the map filters out.</source>
      <translation>La variance du bruit, que la carte filtre.</translation>
    </message>
    <message>
      <source>The variance of this structure.</source>
      <translation>La variance de cette structure.</translation>
    </message>
    <message>
      <source>The variogram is still rising at the size of the survey, so its range and sill are not well known. Estimates between the points do not suffer from that.</source>
      <translation>Le variogramme croît encore à l’échelle de la campagne : sa portée et son palier sont mal connus. Les estimations entre les points n’en souffrent pas.</translation>
    </message>
    <message>
      <source>The variogram shows how different two points are, by their distance. The nugget is the difference between very close points, the sill is where the curve levels off, and the range is the distance at which it does.</source>
      <translation>Le variogramme montre à quel point deux points diffèrent selon leur distance. L’effet de pépite est l’écart entre points très proches, le palier est le niveau où la courbe se stabilise, et la portée est la distance où elle l’atteint.</translation>
    </message>
    <message>
      <source>The variogram was computed from a random {used:,} of the {count:,} points, which give more than enough pairs.</source>
      <translation>Le variogramme a été calculé sur {used} points tirés au hasard parmi {count}, ce qui donne bien assez de paires.</translation>
    </message>
    <message>
      <source>The variogram was fitted by restricted likelihood (Patterson and Thompson, 1971): {model}.</source>
      <translation>Le variogramme a été ajusté par vraisemblance restreinte (Patterson et Thompson, 1971) : {model}.</translation>
    </message>
    <message>
      <source>The variogram was given: {model}.</source>
      <translation>Le variogramme a été imposé : {model}.</translation>
    </message>
    <message>
      <source>The variogram, validation, boundaries, and every other tool and setting.</source>
      <translation>Le variogramme, la validation, les frontières, et tous les autres outils et réglages.</translation>
    </message>
    <message>
      <source>The way down, in degrees clockwise from north. It is not the strike.</source>
      <translation>Le sens de la descente, en degrés depuis le nord, dans le sens horaire. Ce n’est pas la direction de la couche.</translation>
    </message>
    <message>
      <source>The way down, in degrees from north. The second band is its standard error.</source>
      <translation>Le sens de la descente, en degrés depuis le nord. La seconde bande est son écart type.</translation>
    </message>
    <message>
      <source>The whole map</source>
      <translation>Toute la carte</translation>
    </message>
    <message>
      <source>The workbook has no rows in a sheet “{name}”. Its sheets are: {names}.</source>
      <translation>Le classeur n’a pas de lignes dans une feuille « {name} ». Ses feuilles sont : {names}.</translation>
    </message>
    <message>
      <source>The working CRS distorts distances by up to {share:.0%} over this survey, so ranges and areas are off by as much or more. Choose a local projected CRS under “Working CRS”. For a continent or more, leave that empty and give the layer in degrees.</source>
      <translation>Le SCR de travail déforme les distances jusqu’à {share:.0%} sur cette campagne : portées et surfaces sont faussées d’autant, ou plus. Choisissez un SCR projeté local sous « SCR de travail ». Pour un continent ou plus, laissez-le vide et donnez la couche en degrés.</translation>
    </message>
    <message>
      <source>The working CRS {crs} is in degrees. Choose a projected one, or leave it empty.</source>
      <translation>Le SCR de travail {crs} est en degrés. Choisissez un SCR projeté, ou laissez-le vide.</translation>
    </message>
    <message>
      <source>The zones were not tested on the samples.</source>
      <translation>Les zones n’ont pas été testées sur les échantillons.</translation>
    </message>
    <message>
      <source>The zones were still changing after {rounds} rounds of refitting. The last is shown.</source>
      <translation>Les zones changeaient encore après {rounds} itérations. La dernière est affichée.</translation>
    </message>
    <message>
      <source>The {count} places are worth about {effective} independent ones.</source>
      <translation>Les {count} lieux en valent environ {effective} indépendants.</translation>
    </message>
    <message>
      <source>The {family} model is not valid for distances that go round barriers. Choose an exponential, Matérn or Gaussian one, or leave the model empty.</source>
      <translation>Le modèle {family} n’est pas valide pour des distances qui contournent des barrières. Choisissez un modèle exponentiel, de Matérn ou gaussien, ou laissez le modèle vide.</translation>
    </message>
    <message>
      <source>Their field</source>
      <translation>Leur champ</translation>
    </message>
    <message>
      <source>Their field of classes</source>
      <translation>Leur champ de classes</translation>
    </message>
    <message>
      <source>Their standard deviation: of a raster's values, or of a vertex on each axis.</source>
      <translation>Leur écart type : des valeurs d’un raster, ou d’un sommet sur chaque axe.</translation>
    </message>
    <message>
      <source>There are no samples, so the fields are unconditional, with the mean {mean:g}.</source>
      <translation>Il n’y a pas d’échantillons : les simulations sont non conditionnelles, de moyenne {mean:g}.</translation>
    </message>
    <message>
      <source>There are too few data to fit a model.</source>
      <translation>Il y a trop peu de données pour ajuster un modèle.</translation>
    </message>
    <message>
      <source>There are too few points to fit a model, so the variance comes from their spread alone.</source>
      <translation>Il y a trop peu de points pour ajuster un modèle : la variance vient de leur seule dispersion.</translation>
    </message>
    <message>
      <source>There are too few points, or too many equal values, to tell outliers. None was looked for, and the map is that of ordinary kriging.</source>
      <translation>Il y a trop peu de points, ou trop de valeurs égales, pour repérer des valeurs aberrantes. Aucune n’a été cherchée, et la carte est celle du krigeage ordinaire.</translation>
    </message>
    <message>
      <source>There are {count} lines, and at most {most} can be tested. Select some.</source>
      <translation>Il y a {count} lignes, et {most} au plus peuvent être testées. Sélectionnez-en quelques-unes.</translation>
    </message>
    <message>
      <source>There are {rates} rate(s) for {zones} zone(s). Give one for each zone, none below zero, or change the number of zones.</source>
      <translation>Il y a {rates} dose(s) pour {zones} zone(s). Donnez-en une par zone, aucune négative, ou changez le nombre de zones.</translation>
    </message>
    <message>
      <source>There is no estimate here: a covariate has no value, or too few samples are near.</source>
      <translation>Il n’y a pas d’estimation ici : une covariable n’a pas de valeur, ou trop peu d’échantillons sont proches.</translation>
    </message>
    <message>
      <source>There is no map to print yet. Run Kriging first.</source>
      <translation>Il n’y a pas encore de carte à imprimer. Lancez d’abord le krigeage.</translation>
    </message>
    <message>
      <source>There is no way to convert coordinates from “{source}” to “{target}”: they may be of different planets, or one a local grid. Give all the layers CRSs that go together.</source>
      <translation>Il n’existe aucune conversion des coordonnées de « {source} » vers « {target} » : ce sont peut-être deux planètes, ou un repère local. Donnez à toutes les couches des SCR compatibles.</translation>
    </message>
    <message>
      <source>There is nothing to test. Give classes, a boundary or a covariate.</source>
      <translation>Il n’y a rien à tester. Donnez des classes, une frontière ou une covariable.</translation>
    </message>
    <message>
      <source>These are for the test of one field, and were left out: {parameters}.</source>
      <translation>Ceci ne sert qu’au test d’un seul champ, et a été laissé de côté : {parameters}.</translation>
    </message>
    <message>
      <source>These classes hold no sample, and could not be tested: {names}.</source>
      <translation>Ces classes n’ont aucun échantillon, et n’ont pas pu être testées : {names}.</translation>
    </message>
    <message>
      <source>These files exist already:
{files}

If you replace them, their layers will show the new results. If you keep both, the new ones get names such as “{name}”.</source>
      <translation>Ces fichiers existent déjà :
{files}

Si vous les remplacez, leurs couches montreront les nouveaux résultats. Si vous gardez les deux, les nouveaux porteront des noms comme « {name} ».</translation>
    </message>
    <message>
      <source>These files, outside the study, will be replaced:</source>
      <translation>Ces fichiers, hors de l’étude, seront remplacés :</translation>
    </message>
    <message>
      <source>These layers keep your own classes and colours: {layers}. For Geostat's, choose Style › Restore Default in a layer's properties.</source>
      <translation>Ces couches gardent vos classes et vos couleurs : {layers}. Pour celles de Geostat, choisissez Style › Restaurer le style par défaut dans les propriétés de la couche.</translation>
    </message>
    <message>
      <source>These layouts would lose their map:</source>
      <translation>Ces mises en page perdraient leur carte :</translation>
    </message>
    <message>
      <source>These need samples, and were not used: {parameters}.</source>
      <translation>Ces paramètres demandent des échantillons, et n’ont pas servi : {parameters}.</translation>
    </message>
    <message>
      <source>These results were made after the project was last saved: {runs}.</source>
      <translation>Ces résultats ont été faits après le dernier enregistrement du projet : {runs}.</translation>
    </message>
    <message>
      <source>These settings were stored by a newer Geostat. Update the plugin to open them.</source>
      <translation>Ces réglages viennent d’un Geostat plus récent. Mettez l’extension à jour pour les ouvrir.</translation>
    </message>
    <message>
      <source>These were made from them, and could no longer be updated:</source>
      <translation>Ceux-ci en sont tirés, et ne pourraient plus être actualisés :</translation>
    </message>
    <message>
      <source>These {count} samples would cut the mean variance by {share:.0%}.</source>
      <translation>Ces {count} échantillons réduiraient la variance moyenne de {share:.0%}.</translation>
    </message>
    <message>
      <source>They are tested jointly with the field, for boundaries that they share.</source>
      <translation>Ils sont testés conjointement avec le champ, pour les frontières qu’ils partagent.</translation>
    </message>
    <message>
      <source>They hold the results of {runs}.</source>
      <translation>Ils contiennent les résultats de {runs}.</translation>
    </message>
    <message>
      <source>They hold this much of each map's variation: {shares}.</source>
      <translation>Elles rendent compte de cette part de la variation de chaque carte : {shares}.</translation>
    </message>
    <message>
      <source>They would fit with X and Y swapped.</source>
      <translation>Elles conviendraient avec X et Y échangés.</translation>
    </message>
    <message>
      <source>Thin-plate spline</source>
      <translation>Spline de plaque mince</translation>
    </message>
    <message>
      <source>This algorithm has no parameter {key}, so it was not used.</source>
      <translation>Cet algorithme n’a pas de paramètre {key} : il n’a pas servi.</translation>
    </message>
    <message>
      <source>This cell size gives {count:,} candidate locations, and the limit is {limit:,}. Use a larger one, such as {suggestion:g}, or leave it empty.</source>
      <translation>Cette taille de cellule donne {count} emplacements candidats, et la limite est de {limit}. Prenez-en une plus grande, par exemple {suggestion:g}, ou laissez-la vide.</translation>
    </message>
    <message>
      <source>This estimator used a random {limit:,} pairs or so of each class that has more.</source>
      <translation>Cet estimateur a utilisé environ {limit} paires tirées au hasard dans chaque classe qui en a davantage.</translation>
    </message>
    <message>
      <source>This explains a map made by Kriging. Run that, or select one of its layers.</source>
      <translation>Cet outil explique une carte faite par Krigeage. Lancez-le, ou sélectionnez l’une de ses couches.</translation>
    </message>
    <message>
      <source>This grid has {cells:,} cells, and the limit for this work is {limit:,}. Use a larger cell size, such as {suggestion:g}, or a smaller extent.</source>
      <translation>Cette grille a {cells} cellules, et la limite pour ce calcul est de {limit}. Prenez des cellules plus grandes, par exemple {suggestion:g}, ou une emprise plus petite.</translation>
    </message>
    <message>
      <source>This map</source>
      <translation>Cette carte</translation>
    </message>
    <message>
      <source>This map is the mean everywhere, so no part of it can be faded.</source>
      <translation>Cette carte vaut partout la moyenne : aucune partie ne peut en être estompée.</translation>
    </message>
    <message>
      <source>This map was left empty.</source>
      <translation>Cette carte est restée vide.</translation>
    </message>
    <message>
      <source>This method cannot use a bound, so {count} value(s) such as “&lt;5” were taken at their limit. Choose a substitute under “Values below a detection limit”, or use Kriging.</source>
      <translation>Cette méthode ne sait pas utiliser une borne : {count} valeur(s) comme « &lt;5 » ont été prises à leur limite. Choisissez un substitut sous « Valeurs sous une limite de détection », ou utilisez le krigeage.</translation>
    </message>
    <message>
      <source>This method has no “{layer}”, so that output was not written.</source>
      <translation>Cette méthode ne donne pas « {layer} » : cette sortie n’a pas été écrite.</translation>
    </message>
    <message>
      <source>This method is limited to {limit:,} points, and there are {count:,}. Choose another method, or select a part of the survey.</source>
      <translation>Cette méthode est limitée à {limit} points, et il y en a {count}. Choisissez une autre méthode, ou sélectionnez une partie de la campagne.</translation>
    </message>
    <message>
      <source>This method measures distances on the flat map, which distorts them over so wide a survey. Run it on one region at a time.</source>
      <translation>Cette méthode mesure les distances sur la carte, qui les déforme sur une campagne aussi vaste. Lancez-la sur une région à la fois.</translation>
    </message>
    <message>
      <source>This method needs values at points, and these are means over polygons. Use Kriging, Predict, Variogram or Cross-validation, which take polygons.</source>
      <translation>Cette méthode demande des valeurs en des points, et celles-ci sont des moyennes sur des polygones. Utilisez Krigeage, Prédire, Variogramme ou Validation croisée, qui acceptent les polygones.</translation>
    </message>
    <message>
      <source>This method takes only the variogram from the model, restated for the values that it works on. It has no use for a warp, limits, covariates or calibration.</source>
      <translation>Cette méthode ne prend du modèle que le variogramme, ramené aux valeurs sur lesquelles elle travaille. Elle n’emploie ni déformation, ni limites, ni covariables, ni calibration.</translation>
    </message>
    <message>
      <source>This method takes the positions as exact, and uses no dips.</source>
      <translation>Cette méthode tient les positions pour exactes, et n’utilise aucun pendage.</translation>
    </message>
    <message>
      <source>This model describes warped or transformed values. Choose its field too, or give the jump in standard deviations.</source>
      <translation>Ce modèle décrit des valeurs déformées ou transformées. Choisissez aussi son champ, ou donnez le saut en écarts types.</translation>
    </message>
    <message>
      <source>This model is too rough to have a dip at a point. Leave it empty, choose a Gaussian, cubic or Matérn one or a cubic spline, or give the length over which the dips hold.</source>
      <translation>Ce modèle est trop rugueux pour avoir un pendage en un point. Laissez-le vide, choisissez un modèle gaussien, cubique ou de Matérn ou une spline cubique, ou donnez la longueur sur laquelle valent les pendages.</translation>
    </message>
    <message>
      <source>This model still has values to be fitted. Fit it first, or give every value.</source>
      <translation>Ce modèle a encore des valeurs à ajuster. Ajustez-le d’abord, ou donnez toutes les valeurs.</translation>
    </message>
    <message>
      <source>This model, or a covariate, is too rough to have a slope at a point. So the slopes are the rise over a distance of {distance:g}.</source>
      <translation>Ce modèle, ou une covariable, est trop rugueux pour avoir une pente en un point. Les pentes sont donc la montée sur une distance de {distance:g}.</translation>
    </message>
    <message>
      <source>This needs a model with a sill, and linear, power and spline models have none. Use another model, or ordinary kriging with an unknown mean.</source>
      <translation>Il faut ici un modèle à palier, et les modèles linéaires, en puissance et les splines n’en ont pas. Prenez un autre modèle, ou le krigeage ordinaire à moyenne inconnue.</translation>
    </message>
    <message>
      <source>This needs a variogram, and a spline has none. Splines serve Kriging, Predict and Cross-validation, fitted by likelihood. Use another model here.</source>
      <translation>Il faut ici un variogramme, et une spline n’en a pas. Les splines servent à Krigeage, Prédire et Validation croisée, ajustées par vraisemblance. Prenez ici un autre modèle.</translation>
    </message>
    <message>
      <source>This page in the manual (F1).</source>
      <translation>Cette page dans le manuel (F1).</translation>
    </message>
    <message>
      <source>This survey could have seen a jump of about {jump} or more, with a chance of 80% over half of the area. A smaller one may well have been missed.</source>
      <translation>Cette campagne aurait pu voir un saut d’environ {jump} ou plus, avec 80 % de chances sur la moitié de la zone. Un saut plus petit a fort bien pu échapper.</translation>
    </message>
    <message>
      <source>This survey is large: press Preview when the settings are right.</source>
      <translation>Cette campagne est grande : cliquez sur Aperçu quand les réglages sont prêts.</translation>
    </message>
    <message>
      <source>This survey is too sparse to show a jump of any size over most of the area.</source>
      <translation>Cette campagne est trop lâche pour montrer un saut, quelle que soit sa taille, sur la plus grande part de la zone.</translation>
    </message>
    <message>
      <source>This tool fits a model of its own: the Transform and the Variogram page do not affect it.</source>
      <translation>Cet outil ajuste son propre modèle : la transformation et la page Variogramme n’ont pas d’effet sur lui.</translation>
    </message>
    <message>
      <source>This tool needs Shapely, which this Python lacks. Geostat's other tools do not. QGIS ships it on Windows and macOS; on Linux, install the package python3-shapely.</source>
      <translation>Cet outil demande Shapely, qui manque à ce Python. Les autres outils de Geostat s’en passent. QGIS le fournit sous Windows et macOS ; sous Linux, installez le paquet python3-shapely.</translation>
    </message>
    <message>
      <source>Threshold</source>
      <translation>Seuil</translation>
    </message>
    <message>
      <source>Threshold of T</source>
      <translation>Seuil de T</translation>
    </message>
    <message>
      <source>Threshold rule</source>
      <translation>Règle du seuil</translation>
    </message>
    <message>
      <source>Threshold {threshold:g}: {share:.0%} of the points exceed it. In cross-validation the map removes {skill:.0%} of the error of using that share everywhere (Brier skill).</source>
      <translation>Seuil {threshold:g} : {share:.0%} des points le dépassent. En validation croisée, la carte supprime {skill:.0%} de l’erreur commise en prenant cette proportion partout (score de Brier).</translation>
    </message>
    <message>
      <source>Thresholds</source>
      <translation>Seuils</translation>
    </message>
    <message>
      <source>Tick the maps that the zones should follow.</source>
      <translation>Cochez les cartes que les zones doivent suivre.</translation>
    </message>
    <message>
      <source>Time</source>
      <translation>Heure</translation>
    </message>
    <message>
      <source>To hold a value, write it in the model and leave out the rest: nugget(0) + spherical(range=900). To fit an anisotropy, write azimuth=?, ratio=?. With a trend or covariates, the variogram is that of the residuals.</source>
      <translation>Pour fixer une valeur, écrivez-la dans le modèle et omettez le reste : nugget(0) + spherical(range=900). Pour ajuster une anisotropie, écrivez azimuth=?, ratio=?. Avec une tendance ou des covariables, le variogramme est celui des résidus.</translation>
    </message>
    <message>
      <source>To judge a survey before making it, give the planned locations and a complete model, and no field. The model is taken to be the true one, so the chances are optimistic.</source>
      <translation>Pour juger une campagne avant de la mener, donnez les emplacements prévus et un modèle complet, sans champ. Le modèle est supposé exact : les probabilités sont optimistes.</translation>
    </message>
    <message>
      <source>To map them well, sample no more than {half} apart.</source>
      <translation>Pour bien les cartographier, espacez les échantillons de {half} au plus.</translation>
    </message>
    <message>
      <source>To pin down a contour, give its value as the threshold.</source>
      <translation>Pour préciser une isoligne, donnez sa valeur comme seuil.</translation>
    </message>
    <message>
      <source>Too few points to fit a model: {count} with a value at distinct locations, and at least {needed} are needed. Add points, or give a complete model from a similar survey.</source>
      <translation>Trop peu de points pour ajuster un modèle : {count} ont une valeur en des lieux distincts, et il en faut au moins {needed}. Ajoutez des points, ou donnez un modèle complet issu d’une campagne semblable.</translation>
    </message>
    <message>
      <source>Too few points: layer “{layer}” has no features. Check its filter.</source>
      <translation>Trop peu de points : la couche « {layer} » n’a aucune entité. Vérifiez son filtre.</translation>
    </message>
    <message>
      <source>Too few points: {count} with a value at distinct locations, and at least {needed} are needed. Check the field, and any filter or selection on the layer.</source>
      <translation>Trop peu de points : {count} ont une valeur en des lieux distincts, et il en faut au moins {needed}. Vérifiez le champ, et tout filtre ou sélection sur la couche.</translation>
    </message>
    <message>
      <source>Too few samples were flagged to tell the size of the patches, so the outliers were taken to be independent.</source>
      <translation>Trop peu d’échantillons sont signalés pour connaître la taille des taches : les valeurs aberrantes ont été tenues pour indépendantes.</translation>
    </message>
    <message>
      <source>Total product</source>
      <translation>Produit total</translation>
    </message>
    <message>
      <source>Totals</source>
      <translation>Des totaux</translation>
    </message>
    <message>
      <source>Totals, mapped per hectare</source>
      <translation>Des totaux, cartographiés par hectare</translation>
    </message>
    <message>
      <source>Totals, mapped per km²</source>
      <translation>Des totaux, cartographiés par km²</translation>
    </message>
    <message>
      <source>Totals, such as tonnes or people, are divided by the area and mapped as densities.</source>
      <translation>Les totaux, en tonnes ou en habitants par exemple, sont divisés par la surface et cartographiés comme des densités.</translation>
    </message>
    <message>
      <source>Trace boundary lines</source>
      <translation>Tracer les lignes de frontière</translation>
    </message>
    <message>
      <source>Trace whole lines</source>
      <translation>Tracer les lignes entières</translation>
    </message>
    <message>
      <source>Transform</source>
      <translation>Transformation</translation>
    </message>
    <message>
      <source>Treatment</source>
      <translation>Traitement</translation>
    </message>
    <message>
      <source>Trend</source>
      <translation>Tendance</translation>
    </message>
    <message>
      <source>Trend and other options</source>
      <translation>Tendance et autres options</translation>
    </message>
    <message>
      <source>True class</source>
      <translation>Vraie classe</translation>
    </message>
    <message>
      <source>True value</source>
      <translation>Valeur vraie</translation>
    </message>
    <message>
      <source>Try kriging on the Meuse field “zinc”, and zones of abrupt change on the synthetic field “clay”.</source>
      <translation>Essayez le krigeage sur le champ « zinc » de la Meuse, et les zones de changement abrupt sur le champ synthétique « clay ».</translation>
    </message>
    <message>
      <source>Turns a CSV, TSV, TXT, XLSX or ODS file into points. It finds the encoding, the separator, the decimal mark, the header and the coordinate columns, and skips titles, units and totals. The log says what was found.</source>
      <translation>Convertit un fichier CSV, TSV, TXT, XLSX ou ODS en points. L’encodage, le séparateur, la marque décimale, l’en-tête et les colonnes de coordonnées sont détectés, et les titres, unités et totaux sont ignorés. Le journal dit ce qui a été trouvé.</translation>
    </message>
    <message>
      <source>Two outputs are both named “{path}”. Give each a file of its own.</source>
      <translation>Deux sorties s’appellent « {path} ». Donnez à chacune son propre fichier.</translation>
    </message>
    <message>
      <source>Two rasters are read at about 2,000 cells.</source>
      <translation>Deux rasters sont lus en 2 000 cellules environ.</translation>
    </message>
    <message>
      <source>Two unrelated maps as smooth as these could well give that ({p}).</source>
      <translation>Deux cartes sans lien et aussi lisses pourraient bien donner cela ({p}).</translation>
    </message>
    <message>
      <source>Type a rate for each zone.</source>
      <translation>Saisissez une dose pour chaque zone.</translation>
    </message>
    <message>
      <source>Typical error (RMSE)</source>
      <translation>Erreur typique (RMSE)</translation>
    </message>
    <message>
      <source>Uncertainty of the level</source>
      <translation>Incertitude du niveau</translation>
    </message>
    <message>
      <source>Under a warp, the dots and the sills are those of the warped values. The maps are always in the field's units.</source>
      <translation>Sous une déformation, les points et les paliers sont ceux des valeurs déformées. Les cartes sont toujours dans l’unité du champ.</translation>
    </message>
    <message>
      <source>Under the model, {variable} has a correlation of {correlation:.2f} with the field.</source>
      <translation>D’après le modèle, {variable} a une corrélation de {correlation:.2f} avec le champ.</translation>
    </message>
    <message>
      <source>Uniform</source>
      <translation>Uniforme</translation>
    </message>
    <message>
      <source>Unit</source>
      <translation>Unité</translation>
    </message>
    <message>
      <source>Unit of the jump</source>
      <translation>Unité du saut</translation>
    </message>
    <message>
      <source>Unit of the product</source>
      <translation>Unité du produit</translation>
    </message>
    <message>
      <source>Universal kriging</source>
      <translation>Krigeage universel</translation>
    </message>
    <message>
      <source>Up to about 20,000 pairs. Fields: first_id, second_id, distance, gamma.</source>
      <translation>Jusqu’à 20000 paires environ. Champs : first_id, second_id, distance, gamma.</translation>
    </message>
    <message>
      <source>Update</source>
      <translation>Actualiser</translation>
    </message>
    <message>
      <source>Update only the others</source>
      <translation>N’actualiser que les autres</translation>
    </message>
    <message>
      <source>Updating the preview…</source>
      <translation>Mise à jour de l’aperçu…</translation>
    </message>
    <message>
      <source>Upper bound</source>
      <translation>Borne supérieure</translation>
    </message>
    <message>
      <source>Upper end of its 95% interval</source>
      <translation>Borne supérieure de son intervalle à 95 %</translation>
    </message>
    <message>
      <source>Use</source>
      <translation>Adopter</translation>
    </message>
    <message>
      <source>Use .gpkg.</source>
      <translation>Utilisez .gpkg.</translation>
    </message>
    <message>
      <source>Use .gpkg. QGIS can then draw it with “Export Project to DXF”.</source>
      <translation>Utilisez .gpkg. QGIS peut ensuite le dessiner avec « Exporter le projet en DXF ».</translation>
    </message>
    <message>
      <source>Use .tif.</source>
      <translation>Utilisez .tif.</translation>
    </message>
    <message>
      <source>Use a larger cell size, such as {size:g}, or a smaller extent.</source>
      <translation>Prenez des cellules plus grandes, par exemple {size:g}, ou une emprise plus petite.</translation>
    </message>
    <message>
      <source>Use each of the two columns for the other axis.</source>
      <translation>Utiliser chacune des deux colonnes pour l’autre axe.</translation>
    </message>
    <message>
      <source>Use half the limit</source>
      <translation>Prendre la moitié de la limite</translation>
    </message>
    <message>
      <source>Use only the features that are selected on the canvas.</source>
      <translation>N’utiliser que les entités sélectionnées sur la carte.</translation>
    </message>
    <message>
      <source>Use the limit</source>
      <translation>Prendre la limite</translation>
    </message>
    <message>
      <source>Use the limit over √2</source>
      <translation>Prendre la limite divisée par √2</translation>
    </message>
    <message>
      <source>Use them as bounds</source>
      <translation>Les utiliser comme bornes</translation>
    </message>
    <message>
      <source>Use zero</source>
      <translation>Prendre zéro</translation>
    </message>
    <message>
      <source>Use “{advised}”. “{best}” has the smallest errors, but the difference is too small to matter.</source>
      <translation>Adoptez « {advised} ». « {best} » a les plus petites erreurs, mais l’écart est trop faible pour compter.</translation>
    </message>
    <message>
      <source>Use “{advised}”: it has the smallest errors.</source>
      <translation>Adoptez « {advised} » : ses erreurs sont les plus petites.</translation>
    </message>
    <message>
      <source>Used when the local level is empty.</source>
      <translation>Sert quand le niveau local est vide.</translation>
    </message>
    <message>
      <source>Validate</source>
      <translation>Validation</translation>
    </message>
    <message>
      <source>Validation</source>
      <translation>Validation</translation>
    </message>
    <message>
      <source>Value</source>
      <translation>Valeur</translation>
    </message>
    <message>
      <source>Value at the edge</source>
      <translation>Valeur au bord</translation>
    </message>
    <message>
      <source>Value in the raster</source>
      <translation>Valeur dans le raster</translation>
    </message>
    <message>
      <source>Values</source>
      <translation>Valeurs</translation>
    </message>
    <message>
      <source>Values below a detection limit</source>
      <translation>Valeurs sous une limite de détection</translation>
    </message>
    <message>
      <source>Values of cells: use their kriging residuals</source>
      <translation>Des valeurs de cellules : prendre leurs résidus de krigeage</translation>
    </message>
    <message>
      <source>Values of polygons are</source>
      <translation>Les valeurs des polygones sont</translation>
    </message>
    <message>
      <source>Values stay alike up to about {range} along azimuth {azimuth:.0f}°, the range of the main structure, and up to {across} across it.</source>
      <translation>Les valeurs se ressemblent jusqu’à {range} environ selon l’azimut {azimuth:.0f}°, portée de la structure principale, et jusqu’à {across} en travers.</translation>
    </message>
    <message>
      <source>Values stay alike up to about {range}, the range of the main structure.</source>
      <translation>Les valeurs se ressemblent jusqu’à {range} environ, portée de la structure principale.</translation>
    </message>
    <message>
      <source>Values stay alike {stretch:.1f} times farther along azimuth {azimuth:.0f}° than across it, and the model allows for that.</source>
      <translation>Les valeurs se ressemblent {stretch:.1f} fois plus loin selon l’azimut {azimuth:.0f}° qu’en travers, et le modèle en tient compte.</translation>
    </message>
    <message>
      <source>Variance</source>
      <translation>Variance</translation>
    </message>
    <message>
      <source>Variation held</source>
      <translation>Variation expliquée</translation>
    </message>
    <message>
      <source>Variogram</source>
      <translation>Variogramme</translation>
    </message>
    <message>
      <source>Variogram cloud</source>
      <translation>Nuée variographique</translation>
    </message>
    <message>
      <source>Variogram cloud: a random {count} pairs</source>
      <translation>Nuée variographique : {count} paires au hasard</translation>
    </message>
    <message>
      <source>Variogram map</source>
      <translation>Carte variographique</translation>
    </message>
    <message>
      <source>Variogram model</source>
      <translation>Modèle de variogramme</translation>
    </message>
    <message>
      <source>Variogram of {field}</source>
      <translation>Variogramme de {field}</translation>
    </message>
    <message>
      <source>Variogram table</source>
      <translation>Table du variogramme</translation>
    </message>
    <message>
      <source>Variogram, automatic model</source>
      <translation>Variogramme, modèle automatique</translation>
    </message>
    <message>
      <source>Vector layer</source>
      <translation>Couche vecteur</translation>
    </message>
    <message>
      <source>Version</source>
      <translation>Version</translation>
    </message>
    <message>
      <source>Volume above the level</source>
      <translation>Volume au-dessus du niveau</translation>
    </message>
    <message>
      <source>Volume below the level</source>
      <translation>Volume sous le niveau</translation>
    </message>
    <message>
      <source>Volume of water</source>
      <translation>Volume d’eau</translation>
    </message>
    <message>
      <source>Warp</source>
      <translation>Déformation</translation>
    </message>
    <message>
      <source>Water at {level} floods about {value}, with a 90% chance of between {low} and {high}.</source>
      <translation>L’eau à {level} inonde environ {value}, avec 90 % de chances entre {low} et {high}.</translation>
    </message>
    <message>
      <source>Weigh each sample by the area around it. Surveys often crowd around their highs.</source>
      <translation>Pondérer chaque échantillon par sa surface d’influence. Les campagnes se resserrent souvent autour des fortes valeurs.</translation>
    </message>
    <message>
      <source>Weight {weight}: a sample {distance} away</source>
      <translation>Poids {weight} : un échantillon à {distance}</translation>
    </message>
    <message>
      <source>Weight {weight}: {value}, {distance} away</source>
      <translation>Poids {weight} : {value}, à {distance}</translation>
    </message>
    <message>
      <source>Weighted least squares</source>
      <translation>Moindres carrés pondérés</translation>
    </message>
    <message>
      <source>Weights of least squares</source>
      <translation>Poids des moindres carrés</translation>
    </message>
    <message>
      <source>What about extremes and edges?</source>
      <translation>Et les extrêmes, les bords ?</translation>
    </message>
    <message>
      <source>What is at my places or parcels?</source>
      <translation>Que valent mes points ou parcelles ?</translation>
    </message>
    <message>
      <source>What the run decided and found.</source>
      <translation>Ce que le calcul a décidé et trouvé.</translation>
    </message>
    <message>
      <source>What to do with several points at exactly the same place.</source>
      <translation>Que faire de plusieurs points exactement au même endroit.</translation>
    </message>
    <message>
      <source>What was skipped or decided</source>
      <translation>Ce qui a été écarté ou décidé</translation>
    </message>
    <message>
      <source>Where</source>
      <translation>Où</translation>
    </message>
    <message>
      <source>Where a boundary could have been missed</source>
      <translation>Où une frontière a pu échapper</translation>
    </message>
    <message>
      <source>Where do I sample next?</source>
      <translation>Où échantillonner ensuite ?</translation>
    </message>
    <message>
      <source>Where do the values step, and by how much? Traces whole, smooth lines, open or closed, each with a band in which it may lie. A layer and a field are enough.</source>
      <translation>Où les valeurs sautent-elles, et de combien ? Trace des lignes entières et lisses, ouvertes ou fermées, chacune avec la bande où elle peut se trouver. Une couche et un champ suffisent.</translation>
    </message>
    <message>
      <source>Where samples lie in clusters or on tracks, leaving out one at a time flatters the map. This leaves out its closest neighbours too. It is not used with folds.</source>
      <translation>Quand les échantillons sont en grappes ou le long de trajets, en retirer un seul à la fois flatte la carte. Ceci retire aussi ses plus proches voisins. Sans effet avec des lots.</translation>
    </message>
    <message>
      <source>Where the lines may lie (90%)</source>
      <translation>Où les lignes peuvent se trouver (90 %)</translation>
    </message>
    <message>
      <source>Where the map below is dark, finding no zone says little.</source>
      <translation>Là où la carte ci-dessous est sombre, l’absence de zone dit peu de chose.</translation>
    </message>
    <message>
      <source>Where the truth is known. Every copy meets it there.</source>
      <translation>Là où la vérité est connue. Chaque copie l’y rejoint.</translation>
    </message>
    <message>
      <source>Where this map is dark, finding no zone says little.</source>
      <translation>Là où cette carte est sombre, l’absence de zone dit peu de chose.</translation>
    </message>
    <message>
      <source>Where to sample next</source>
      <translation>Où échantillonner ensuite</translation>
    </message>
    <message>
      <source>Whole area</source>
      <translation>Toute la zone</translation>
    </message>
    <message>
      <source>Whole numbers keep their value. Other classes are numbered from 1, in order.</source>
      <translation>Les nombres entiers gardent leur valeur. Les autres classes sont numérotées à partir de 1, dans l’ordre.</translation>
    </message>
    <message>
      <source>Wide gaps between the samples were left empty. To map them too, give a study area or an extent.</source>
      <translation>Les grands vides entre les échantillons ne sont pas cartographiés. Pour les couvrir aussi, donnez une zone d’étude ou une emprise.</translation>
    </message>
    <message>
      <source>Wider outlines</source>
      <translation>Contours élargis</translation>
    </message>
    <message>
      <source>Width</source>
      <translation>Largeur</translation>
    </message>
    <message>
      <source>Width of a pass</source>
      <translation>Largeur d’un passage</translation>
    </message>
    <message>
      <source>Width of the confidence bound</source>
      <translation>Largeur de la borne de confiance</translation>
    </message>
    <message>
      <source>Window</source>
      <translation>Fenêtre</translation>
    </message>
    <message>
      <source>Windows cannot pass “{text}” on a command line. Use “Copy as Python”.</source>
      <translation>Windows ne peut pas passer « {text} » en ligne de commande. Utilisez « Copier en Python ».</translation>
    </message>
    <message>
      <source>With a complete model: one matrix for the nugget and one for each structure, as a run returns them.</source>
      <translation>Avec un modèle complet : une matrice pour l’effet de pépite et une par structure, telles qu’un calcul les renvoie.</translation>
    </message>
    <message>
      <source>With a field, it is read at the points.</source>
      <translation>Avec un champ, il est lu aux points.</translation>
    </message>
    <message>
      <source>With a radius or sectors, a place that has fewer gets no estimate.</source>
      <translation>Avec un rayon ou des secteurs, un lieu qui en a moins ne reçoit pas d’estimation.</translation>
    </message>
    <message>
      <source>With every sample</source>
      <translation>Avec tous les échantillons</translation>
    </message>
    <message>
      <source>With fewer than 20 realisations, the 90% intervals are too narrow.</source>
      <translation>Avec moins de 20 réalisations, les intervalles à 90 % sont trop étroits.</translation>
    </message>
    <message>
      <source>With only {count} points, even a large jump is often missed. Finding no zone says little below about 100 points.</source>
      <translation>Avec {count} points seulement, même un grand saut échappe souvent. Sous 100 points environ, l’absence de zone dit peu de chose.</translation>
    </message>
    <message>
      <source>With only {count} points, even a large step is often missed. Finding no line says little below about 80 points.</source>
      <translation>Avec seulement {count} points, même un grand saut échappe souvent. Ne trouver aucune ligne dit peu de chose sous 80 points environ.</translation>
    </message>
    <message>
      <source>With so few points, the shape of the model was fitted to all the groups together.</source>
      <translation>Avec si peu de points, la forme du modèle a été ajustée sur tous les groupes ensemble.</translation>
    </message>
    <message>
      <source>With the automatic model</source>
      <translation>Avec le modèle automatique</translation>
    </message>
    <message>
      <source>With this model and these points no gradient can be estimated anywhere. The points must not lie on one line, and the model needs a structure whose range spans several of them.</source>
      <translation>Avec ce modèle et ces points, aucun gradient ne peut être estimé. Les points ne doivent pas être alignés, et le modèle doit avoir une structure dont la portée en couvre plusieurs.</translation>
    </message>
    <message>
      <source>With {count:,} points, each cell is tested from the points around it: at least the {nearest} nearest.</source>
      <translation>Avec {count} points, chaque cellule est testée d’après les points qui l’entourent : au moins les {nearest} plus proches.</translation>
    </message>
    <message>
      <source>With {count:,} points, each estimate is made from the points around it, not from all.</source>
      <translation>Avec {count} points, chaque estimation repose sur les points qui l’entourent, et non sur tous.</translation>
    </message>
    <message>
      <source>Without a field, a complete model is needed, such as exponential(sill=1, range=300).</source>
      <translation>Sans champ, il faut un modèle complet, par exemple exponential(sill=1, range=300).</translation>
    </message>
    <message>
      <source>Without the flagged ones</source>
      <translation>Sans les échantillons signalés</translation>
    </message>
    <message>
      <source>Without this, Run replaces “{run}”.</source>
      <translation>Sans cela, Exécuter remplace « {run} ».</translation>
    </message>
    <message>
      <source>Wombling (descriptive)</source>
      <translation>Wombling (descriptif)</translation>
    </message>
    <message>
      <source>Wombling is descriptive: it marks part of any map, even one without a boundary. For a test, use “Zones of abrupt change”.</source>
      <translation>Le wombling est descriptif : il marque une partie de toute carte, même sans frontière. Pour un test, utilisez « Zones de changement abrupt ».</translation>
    </message>
    <message>
      <source>Workbench…</source>
      <translation>Atelier…</translation>
    </message>
    <message>
      <source>Working CRS</source>
      <translation>SCR de travail</translation>
    </message>
    <message>
      <source>Working…</source>
      <translation>Calcul en cours…</translation>
    </message>
    <message>
      <source>Write it as west, east, south, north and a CRS: 0,900,0,500 [EPSG:32631]</source>
      <translation>Écrivez ouest, est, sud, nord et un SCR : 0,900,0,500 [EPSG:32631]</translation>
    </message>
    <message>
      <source>Write the results and add them to the project (Ctrl+Enter).</source>
      <translation>Écrire les résultats et les ajouter au projet (Ctrl+Entrée).</translation>
    </message>
    <message>
      <source>Write the results and add them to the project.</source>
      <translation>Écrit les résultats et les ajoute au projet.</translation>
    </message>
    <message>
      <source>X column (easting or longitude)</source>
      <translation>Colonne X (est ou longitude)</translation>
    </message>
    <message>
      <source>Y column (northing or latitude)</source>
      <translation>Colonne Y (nord ou latitude)</translation>
    </message>
    <message>
      <source>Yes</source>
      <translation>Oui</translation>
    </message>
    <message>
      <source>You can also save the project in another folder, with Project › Save As.</source>
      <translation>Vous pouvez aussi enregistrer le projet dans un autre dossier, par Projet › Enregistrer sous.</translation>
    </message>
    <message>
      <source>You had edited “{file}”, and the new one does not have your edits. The edited one is kept as “{copy}”.</source>
      <translation>Vous aviez modifié « {file} », et le nouveau fichier n’a pas vos modifications. Le fichier modifié est gardé sous le nom « {copy} ».</translation>
    </message>
    <message>
      <source>You have edited these. They will be made again, and a copy of each kept:</source>
      <translation>Vous avez modifié ces fichiers. Ils seront refaits, et une copie de chacun sera gardée :</translation>
    </message>
    <message>
      <source>Your own model, covariates and secondary variables join the ranking if you give them.</source>
      <translation>Votre modèle, vos covariables et vos variables auxiliaires entrent dans le classement si vous les donnez.</translation>
    </message>
    <message>
      <source>Zinc (ppm)</source>
      <translation>Zinc (ppm)</translation>
    </message>
    <message>
      <source>Zinc in the soil along the Meuse.</source>
      <translation>Le zinc du sol le long de la Meuse.</translation>
    </message>
    <message>
      <source>Zone</source>
      <translation>Zone</translation>
    </message>
    <message>
      <source>Zone {number}</source>
      <translation>Zone {number}</translation>
    </message>
    <message>
      <source>Zones</source>
      <translation>Zones</translation>
    </message>
    <message>
      <source>Zones are patches along a boundary. This traces the whole of it.</source>
      <translation>Les zones sont des taches le long d’une frontière. Ceci la trace en entier.</translation>
    </message>
    <message>
      <source>Zones of abrupt change</source>
      <translation>Zones de changement abrupt</translation>
    </message>
    <message>
      <source>a DXF has no CRS, and the working one is known by no code</source>
      <translation>un DXF n’a pas de SCR, et le SCR de travail n’a pas de code connu</translation>
    </message>
    <message>
      <source>a DXF has no fields</source>
      <translation>un DXF n’a pas de champs</translation>
    </message>
    <message>
      <source>a GPX file is for waypoints, and this result is not points</source>
      <translation>un fichier GPX sert aux points de passage, et ce résultat n’est pas fait de points</translation>
    </message>
    <message>
      <source>a KML file is for places, and this result is a plain table</source>
      <translation>un fichier KML sert à des lieux, et ce résultat est une simple table</translation>
    </message>
    <message>
      <source>a VRT only points to other files</source>
      <translation>un VRT ne fait que renvoyer à d’autres fichiers</translation>
    </message>
    <message>
      <source>all</source>
      <translation>toutes</translation>
    </message>
    <message>
      <source>along {azimuth:.0f}°, ratio {ratio:.2g}</source>
      <translation>selon {azimuth:.0f}°, rapport {ratio:.2g}</translation>
    </message>
    <message>
      <source>another program is writing to it</source>
      <translation>un autre programme y écrit</translation>
    </message>
    <message>
      <source>around a single sample: check it as an outlier</source>
      <translation>autour d’un seul échantillon : vérifiez s’il est aberrant</translation>
    </message>
    <message>
      <source>best</source>
      <translation>la meilleure</translation>
    </message>
    <message>
      <source>cut by the border</source>
      <translation>coupée par le bord</translation>
    </message>
    <message>
      <source>flat along {azimuth:.0f}°</source>
      <translation>plat selon {azimuth:.0f}°</translation>
    </message>
    <message>
      <source>it has several bands, and that format keeps only one</source>
      <translation>il a plusieurs bandes, et ce format n’en conserve qu’une</translation>
    </message>
    <message>
      <source>it is a folder, or is read-only</source>
      <translation>c’est un dossier, ou il est en lecture seule</translation>
    </message>
    <message>
      <source>it is incomplete</source>
      <translation>il est incomplet</translation>
    </message>
    <message>
      <source>its older version could not be put back, and is in “{folder}”</source>
      <translation>son ancienne version n’a pas pu être remise en place, et se trouve dans « {folder} »</translation>
    </message>
    <message>
      <source>its values need more than the seven digits which that format keeps</source>
      <translation>ses valeurs demandent plus que les sept chiffres que ce format conserve</translation>
    </message>
    <message>
      <source>kept</source>
      <translation>gardé</translation>
    </message>
    <message>
      <source>kriging,geostatistics,interpolation,variogram</source>
      <translation>krigeage,géostatistique,interpolation,variogramme</translation>
    </message>
    <message>
      <source>local coordinates</source>
      <translation>coordonnées locales</translation>
    </message>
    <message>
      <source>low</source>
      <translation>faible</translation>
    </message>
    <message>
      <source>no</source>
      <translation>non</translation>
    </message>
    <message>
      <source>no source</source>
      <translation>sans source</translation>
    </message>
    <message>
      <source>not shown</source>
      <translation>non affiché</translation>
    </message>
    <message>
      <source>nothing</source>
      <translation>rien</translation>
    </message>
    <message>
      <source>out of date</source>
      <translation>périmé</translation>
    </message>
    <message>
      <source>outside</source>
      <translation>dehors</translation>
    </message>
    <message>
      <source>p-value</source>
      <translation>p-valeur</translation>
    </message>
    <message>
      <source>p-value of the usual test</source>
      <translation>p-valeur du test usuel</translation>
    </message>
    <message>
      <source>per {area}</source>
      <translation>par {area}</translation>
    </message>
    <message>
      <source>qgis_process cannot see selections, temporary layers, unsaved edits, added fields, the band that a layer shows or a CRS set in the project. Export the layer to a file first.</source>
      <translation>qgis_process ne voit ni les sélections, ni les couches temporaires, ni les modifications non enregistrées, ni les champs ajoutés, ni la bande qu’affiche une couche, ni un SCR défini dans le projet. Exportez d’abord la couche dans un fichier.</translation>
    </message>
    <message>
      <source>range {range}</source>
      <translation>portée {range}</translation>
    </message>
    <message>
      <source>sill {sill}</source>
      <translation>palier {sill}</translation>
    </message>
    <message>
      <source>slope {sill}</source>
      <translation>pente {sill}</translation>
    </message>
    <message>
      <source>that format holds longitude and latitude, and these coordinates have none</source>
      <translation>ce format contient des longitudes et des latitudes, et ces coordonnées n’en ont pas</translation>
    </message>
    <message>
      <source>that format keeps only whole numbers</source>
      <translation>ce format ne conserve que des nombres entiers</translation>
    </message>
    <message>
      <source>that format would change its values</source>
      <translation>ce format modifierait ses valeurs</translation>
    </message>
    <message>
      <source>that format would lose its fields</source>
      <translation>ce format perdrait ses champs</translation>
    </message>
    <message>
      <source>that format would lose its shapes</source>
      <translation>ce format perdrait ses géométries</translation>
    </message>
    <message>
      <source>that format would move its cells</source>
      <translation>ce format déplacerait ses cellules</translation>
    </message>
    <message>
      <source>that format would not keep its CRS</source>
      <translation>ce format ne conserverait pas son SCR</translation>
    </message>
    <message>
      <source>that format would turn its empty cells into values</source>
      <translation>ce format changerait ses cellules vides en valeurs</translation>
    </message>
    <message>
      <source>that format would turn its missing values into numbers</source>
      <translation>ce format changerait ses valeurs manquantes en nombres</translation>
    </message>
    <message>
      <source>the disk is full</source>
      <translation>le disque est plein</translation>
    </message>
    <message>
      <source>to</source>
      <translation>à</translation>
    </message>
    <message>
      <source>unit of area</source>
      <translation>unité de surface</translation>
    </message>
    <message>
      <source>yes</source>
      <translation>oui</translation>
    </message>
    <message>
      <source>{area} square units</source>
      <translation>{area} unités carrées</translation>
    </message>
    <message>
      <source>{bands:,} bands of {cells:,} cells are {values:,} values, and the limit is {limit:,}.</source>
      <translation>{bands} bandes de {cells} cellules font {values} valeurs, et la limite est de {limit}.</translation>
    </message>
    <message>
      <source>{count:,} realisation(s) of {cells:,} cells are beyond the limit. Use a larger cell size, such as {suggestion:g}.</source>
      <translation>{count} réalisation(s) de {cells} cellules dépassent la limite. Prenez des cellules plus grandes, par exemple {suggestion:g}.</translation>
    </message>
    <message>
      <source>{count} boundary line(s) were traced.</source>
      <translation>{count} ligne(s) de frontière ont été tracées.</translation>
    </message>
    <message>
      <source>{count} copies of the points were drawn.</source>
      <translation>{count} copies des points ont été tirées.</translation>
    </message>
    <message>
      <source>{count} feature(s) have several points. Each point counts as a sample with its feature's value.</source>
      <translation>{count} entité(s) ont plusieurs points. Chaque point compte comme un échantillon, avec la valeur de son entité.</translation>
    </message>
    <message>
      <source>{count} of the {all} copies of polygons cross themselves, and were not mended. The errors are large for their narrowest parts: check their size, or give a longer range.</source>
      <translation>{count} des {all} copies de polygones se recoupent, et n’ont pas été réparées. Les erreurs sont grandes pour leurs parties les plus étroites : vérifiez leur taille, ou donnez une portée plus longue.</translation>
    </message>
    <message>
      <source>{count} of the {total} samples were flagged, and the map shows the background without them.</source>
      <translation>{count} échantillon(s) signalé(s) sur {total} ; la carte montre le fond sans eux.</translation>
    </message>
    <message>
      <source>{count} of the {total} samples were flagged, and the result shows the background without them. A real hot spot looks just like an error: check each one, and keep those that are real.</source>
      <translation>{count} échantillon(s) signalé(s) sur {total} ; le résultat montre le fond sans eux. Un vrai point chaud ressemble tout à fait à une erreur : vérifiez chacun, et gardez ceux qui sont réels.</translation>
    </message>
    <message>
      <source>{count} of them lie around a single sample: check it as an outlier.</source>
      <translation>{count} d’entre elles entourent un seul échantillon : vérifiez s’il est aberrant.</translation>
    </message>
    <message>
      <source>{count} point(s) lie far from all the rest, such as the one at ({x:.10g}, {y:.10g}). They stretch the map and coarsen its cells. If their coordinates are wrong, correct them or filter them out.</source>
      <translation>{count} point(s) sont loin de tous les autres, comme celui en ({x:.10g}, {y:.10g}). Ils étirent la carte et grossissent ses cellules. Si leurs coordonnées sont fausses, corrigez-les ou filtrez-les.</translation>
    </message>
    <message>
      <source>{count} points lie almost on another (within {distance:.2g}). Their differences were taken as noise, not as a slope.</source>
      <translation>{count} points sont presque sur un autre (à moins de {distance:.2g}). Leurs écarts ont été tenus pour du bruit, et non pour une pente.</translation>
    </message>
    <message>
      <source>{count} polygon(s) are too small for the cells, or lie partly off the map, so their cells need not average back to them.</source>
      <translation>{count} polygone(s) sont trop petits pour les cellules, ou en partie hors de la carte : leurs cellules ne redonnent pas forcément leur moyenne.</translation>
    </message>
    <message>
      <source>{count} polygon(s) or profile(s) got no answer, such as “{name}”: they hold no cell, or leave the map.</source>
      <translation>{count} polygone(s) ou profil(s) sans réponse, comme « {name} » : ils ne contiennent aucune cellule, ou sortent de la carte.</translation>
    </message>
    <message>
      <source>{count} polygon(s) reach beyond the map, and only their part on it was counted.</source>
      <translation>{count} polygone(s) débordent de la carte ; seule leur partie intérieure a été comptée.</translation>
    </message>
    <message>
      <source>{count} polygon(s) were left out, as smaller ones that make them up already fix their means. To weigh them all, give a measurement error.</source>
      <translation>{count} polygone(s) ont été écartés, car de plus petits qui les composent fixent déjà leur moyenne. Pour les pondérer tous, donnez une erreur de mesure.</translation>
    </message>
    <message>
      <source>{count} polygon(s) were taken as means over their areas, and the model describes points.</source>
      <translation>{count} polygone(s) ont été pris pour des moyennes sur leur surface, et le modèle décrit des points.</translation>
    </message>
    <message>
      <source>{count} row(s) have no coordinates that can be read, such as row {row} with “{x}” and “{y}”. They are kept, without a place on the map.</source>
      <translation>{count} ligne(s) n’ont pas de coordonnées lisibles, comme la ligne {row} avec « {x} » et « {y} ». Elles sont gardées, sans place sur la carte.</translation>
    </message>
    <message>
      <source>{count} row(s) were read, with X from “{x}” and Y from “{y}”.</source>
      <translation>{count} ligne(s) ont été lues, avec X dans « {x} » et Y dans « {y} ».</translation>
    </message>
    <message>
      <source>{count} sample(s) are extreme. They stand for {area:.1%} of the area and {total:.0%} of the total.</source>
      <translation>{count} échantillon(s) sont extrêmes. Ils représentent {area:.1%} de la surface et {total:.0%} du total.</translation>
    </message>
    <message>
      <source>{count} sample(s) are said to be at least one value and at most a lower one, such as {low:g} and {high:g}. Correct them, or swap the two fields.</source>
      <translation>{count} échantillon(s) vaudraient au moins une valeur et au plus une valeur inférieure, comme {low:g} et {high:g}. Corrigez-les, ou échangez les deux champs.</translation>
    </message>
    <message>
      <source>{count} samples at or beyond a limit were used as bounds (Minka, 2001).</source>
      <translation>{count} échantillons à une limite ou au-delà ont servi de bornes (Minka, 2001).</translation>
    </message>
    <message>
      <source>{count} samples have the highest value, {value:g}, as at the top of a scale. It was taken as a ceiling, which no result passes.</source>
      <translation>{count} échantillons ont la plus haute valeur, {value:g}, comme en haut d’une échelle. Elle a été prise comme un plafond, qu’aucun résultat ne franchit.</translation>
    </message>
    <message>
      <source>{count} samples have the lowest value, {value:g}, as at a detection limit or on dry ground. It was taken as a floor, which no result passes.</source>
      <translation>{count} échantillons ont la plus basse valeur, {value:g}, comme à une limite de détection ou sur un sol sec. Elle a été prise comme un plancher, qu’aucun résultat ne franchit.</translation>
    </message>
    <message>
      <source>{count} samples were means over polygons (Kyriakidis, 2004).</source>
      <translation>{count} échantillons étaient des moyennes sur des polygones (Kyriakidis, 2004).</translation>
    </message>
    <message>
      <source>{count} target(s) lie far outside the survey, where an estimate says nothing. Check their CRS.</source>
      <translation>{count} cible(s) sont loin hors de la campagne, où une estimation ne dit rien. Vérifiez leur SCR.</translation>
    </message>
    <message>
      <source>{count} zone(s) of abrupt change were found.</source>
      <translation>{count} zone(s) de changement abrupt trouvée(s).</translation>
    </message>
    <message>
      <source>{field} answers</source>
      <translation>{field} : réponses</translation>
    </message>
    <message>
      <source>{field} aspect</source>
      <translation>Exposition de {field}</translation>
    </message>
    <message>
      <source>{field} average of realisations</source>
      <translation>{field} : moyenne des réalisations</translation>
    </message>
    <message>
      <source>{field} background</source>
      <translation>{field} : fond</translation>
    </message>
    <message>
      <source>{field} barriers (descriptive)</source>
      <translation>{field} : barrières (descriptif)</translation>
    </message>
    <message>
      <source>{field} boundary lines</source>
      <translation>{field} : lignes de frontière</translation>
    </message>
    <message>
      <source>{field} chance of an extreme</source>
      <translation>{field} : probabilité d’un extrême</translation>
    </message>
    <message>
      <source>{field} chances</source>
      <translation>{field} : probabilités</translation>
    </message>
    <message>
      <source>{field} classes</source>
      <translation>{field} : classes</translation>
    </message>
    <message>
      <source>{field} contours</source>
      <translation>{field} : isolignes</translation>
    </message>
    <message>
      <source>{field} effects</source>
      <translation>{field} : effets</translation>
    </message>
    <message>
      <source>{field} estimate</source>
      <translation>{field} : estimation</translation>
    </message>
    <message>
      <source>{field} excess</source>
      <translation>{field} : excès</translation>
    </message>
    <message>
      <source>{field} excursion set</source>
      <translation>{field} : ensemble d’excursion</translation>
    </message>
    <message>
      <source>{field} flags</source>
      <translation>{field} : drapeaux</translation>
    </message>
    <message>
      <source>{field} gradient</source>
      <translation>{field} : gradient</translation>
    </message>
    <message>
      <source>{field} here: {estimate}.</source>
      <translation>{field} ici : {estimate}.</translation>
    </message>
    <message>
      <source>{field} outliers</source>
      <translation>{field} : valeurs aberrantes</translation>
    </message>
    <message>
      <source>{field} predictions</source>
      <translation>{field} : prédictions</translation>
    </message>
    <message>
      <source>{field} proposed samples</source>
      <translation>{field} : échantillons proposés</translation>
    </message>
    <message>
      <source>{field} quantile {level:g}</source>
      <translation>{field} : quantile {level:g}</translation>
    </message>
    <message>
      <source>{field} quantiles</source>
      <translation>{field} : quantiles</translation>
    </message>
    <message>
      <source>{field} ranking</source>
      <translation>{field} : classement</translation>
    </message>
    <message>
      <source>{field} realisations</source>
      <translation>{field} : réalisations</translation>
    </message>
    <message>
      <source>{field} residuals</source>
      <translation>{field} : résidus</translation>
    </message>
    <message>
      <source>{field} slope of truth on estimate</source>
      <translation>{field} : pente du vrai sur l’estimé</translation>
    </message>
    <message>
      <source>{field} standard deviation</source>
      <translation>{field} : écart type</translation>
    </message>
    <message>
      <source>{field} standard error</source>
      <translation>{field} : écart type d’estimation</translation>
    </message>
    <message>
      <source>{field} statistic T</source>
      <translation>{field} : statistique T</translation>
    </message>
    <message>
      <source>{field} steepness</source>
      <translation>Pente de {field}</translation>
    </message>
    <message>
      <source>{field} tracks</source>
      <translation>Traces de {field}</translation>
    </message>
    <message>
      <source>{field} variance</source>
      <translation>{field} : variance</translation>
    </message>
    <message>
      <source>{field} variogram</source>
      <translation>{field} : variogramme</translation>
    </message>
    <message>
      <source>{field} variogram cloud</source>
      <translation>{field} : nuée variographique</translation>
    </message>
    <message>
      <source>{field} variogram map</source>
      <translation>{field} : carte variographique</translation>
    </message>
    <message>
      <source>{field} was mapped from {count} samples, on cells of {cell} in {crs}. Method: {method}.</source>
      <translation>La carte de {field} repose sur {count} échantillons, avec des cellules de {cell} en {crs}. Méthode : {method}.</translation>
    </message>
    <message>
      <source>{field} wider outlines</source>
      <translation>{field} : contours élargis</translation>
    </message>
    <message>
      <source>{field} zones of abrupt change</source>
      <translation>{field} : zones de changement abrupt</translation>
    </message>
    <message>
      <source>{field}, high end of the 95% interval</source>
      <translation>{field}, borne haute de l’intervalle à 95 %</translation>
    </message>
    <message>
      <source>{field}, low end of the 95% interval</source>
      <translation>{field}, borne basse de l’intervalle à 95 %</translation>
    </message>
    <message>
      <source>{field}, numbered</source>
      <translation>{field}, numérotées</translation>
    </message>
    <message>
      <source>{field}, transformed</source>
      <translation>{field}, transformé</translation>
    </message>
    <message>
      <source>{field}: chance of each class</source>
      <translation>{field} : probabilité de chaque classe</translation>
    </message>
    <message>
      <source>{field}: likeliest class</source>
      <translation>{field} : classe la plus probable</translation>
    </message>
    <message>
      <source>{first} against the classes of {second}: the correlation ratio is {r}.</source>
      <translation>{first} face aux classes de {second} : le rapport de corrélation est de {r}.</translation>
    </message>
    <message>
      <source>{first} against {second}: the correlation is {r}.</source>
      <translation>{first} face à {second} : la corrélation est de {r}.</translation>
    </message>
    <message>
      <source>{gap}, as good</source>
      <translation>{gap}, équivalente</translation>
    </message>
    <message>
      <source>{kept} of {count} points are kept, in {passes} passes that are {swath} wide. Flagged: {missing} without a value or a place, {turn} in turns, {end} within {trim} of an end, {overlap} in overlaps, {speed} for their speed and {value} for their value.</source>
      <translation>{kept} points sur {count} sont gardés, en {passes} passages larges de {swath}. Signalés : {missing} sans valeur ou sans position, {turn} dans des virages, {end} à moins de {trim} d’un bout, {overlap} dans des recouvrements, {speed} pour leur vitesse et {value} pour leur valeur.</translation>
    </message>
    <message>
      <source>{layer} copies</source>
      <translation>Copies de {layer}</translation>
    </message>
    <message>
      <source>{layer} uncertainty of sizes</source>
      <translation>Incertitude des tailles de {layer}</translation>
    </message>
    <message>
      <source>{layer}: {one:g} against {other:g}</source>
      <translation>{layer} : {one:g} contre {other:g}</translation>
    </message>
    <message>
      <source>{low} to {high}</source>
      <translation>{low} à {high}</translation>
    </message>
    <message>
      <source>{made} of {count} maps were made.</source>
      <translation>{made} cartes sur {count} ont été faites.</translation>
    </message>
    <message>
      <source>{made} of {count} results were made again.</source>
      <translation>{made} résultats sur {count} ont été refaits.</translation>
    </message>
    <message>
      <source>{method} of cell means</source>
      <translation>{method}, en moyennes de cellules</translation>
    </message>
    <message>
      <source>{method}: {field}</source>
      <translation>{method} : {field}</translation>
    </message>
    <message>
      <source>{name}, like {count} other map(s)</source>
      <translation>{name}, comme {count} autre(s) carte(s)</translation>
    </message>
    <message>
      <source>{one} against {other}</source>
      <translation>{one} contre {other}</translation>
    </message>
    <message>
      <source>{read} read, which gave {used} samples</source>
      <translation>{read} lus, qui ont donné {used} échantillons</translation>
    </message>
    <message>
      <source>{rows} rows × {columns} columns of {cell}, about {size} a file</source>
      <translation>{rows} lignes × {columns} colonnes de {cell}, environ {size} par fichier</translation>
    </message>
    <message>
      <source>{share:.0%} of the points have the very same value. The test assumes values that vary continuously, so a zone may only mark where that value ends.</source>
      <translation>{share:.0%} des points ont exactement la même valeur. Le test suppose des valeurs qui varient continûment : une zone peut ne marquer que la fin de cette valeur.</translation>
    </message>
    <message>
      <source>{share:.0%} of the study area is too far from the points to be tested, and is left without data.</source>
      <translation>{share:.0%} de la zone d’étude est trop loin des points pour être testé, et reste sans donnée.</translation>
    </message>
    <message>
      <source>{share:.0%} of the study area lacks a value in some map, and was given the nearest zone. Make the maps with the same study area, or give a smaller one.</source>
      <translation>{share:.0%} de la zone d’étude n’a pas de valeur sur l’une des cartes, et a reçu la zone la plus proche. Faites les cartes avec la même zone d’étude, ou donnez-en une plus petite.</translation>
    </message>
    <message>
      <source>{share:.0%} of the values are only bounds, so the map's low parts rest on the model more than on the data. Indicator kriging, at a threshold above the limits, assumes less.</source>
      <translation>{share:.0%} des valeurs ne sont que des bornes : les parties basses de la carte reposent plus sur le modèle que sur les données. Le krigeage d’indicatrices, à un seuil supérieur aux limites, suppose moins de choses.</translation>
    </message>
    <message>
      <source>{share:.0%} of the variation is noise or too fine for this survey, so a map will be smooth and uncertain.</source>
      <translation>{share:.0%} de la variation est du bruit ou trop fine pour cette campagne : une carte sera lisse et incertaine.</translation>
    </message>
    <message>
      <source>{share:.0%} of the variation is noise or too fine for this survey; the rest can be mapped.</source>
      <translation>{share:.0%} de la variation est du bruit ou trop fine pour cette campagne ; le reste peut être cartographié.</translation>
    </message>
    <message>
      <source>{simulations:,} simulations of {count:,} points would not fit in memory. Use at most {limit:,} simulations, or select a part of the survey.</source>
      <translation>{simulations} simulations de {count} points ne tiendraient pas en mémoire. Prenez au plus {limit} simulations, ou sélectionnez une partie de la campagne.</translation>
    </message>
    <message>
      <source>{subject}. {quantity}: {value}, with a 90% chance of {low} to {high}.</source>
      <translation>{subject}. {quantity} : {value}, avec 90 % de chances d’être entre {low} et {high}.</translation>
    </message>
    <message>
      <source>{subject}. {quantity}: {value}.</source>
      <translation>{subject}. {quantity} : {value}.</translation>
    </message>
    <message>
      <source>{tables} changed since this project's maps were made.</source>
      <translation>Modifié depuis que les cartes de ce projet ont été faites : {tables}.</translation>
    </message>
    <message>
      <source>{value} is no stable law. Give an alpha above 0 and up to 2, a beta from −1 to 1, and a scale above zero.</source>
      <translation>{value} n’est pas une loi stable. Donnez un alpha supérieur à 0 et d’au plus 2, un bêta de −1 à 1, et une échelle positive.</translation>
    </message>
    <message>
      <source>χ² with two degrees of freedom where nothing happens.</source>
      <translation>Un χ² à deux degrés de liberté là où il ne se passe rien.</translation>
    </message>
    <message>
      <source>“Compare methods” ranks other models, transforms and predictors the same way. “Use” adopts one.</source>
      <translation>« Comparer les méthodes » classe de la même façon d’autres modèles, transformations et prédicteurs. « Adopter » en retient un.</translation>
    </message>
    <message>
      <source>“Local coordinates” was not used, as the CRS {crs} was given too. For a site's own grid, leave the CRS empty.</source>
      <translation>« Coordonnées locales » n’a pas été utilisé, car le SCR {crs} a aussi été donné. Pour le repère propre d’un site, laissez le SCR vide.</translation>
    </message>
    <message>
      <source>“{crs}” is not a known CRS. Write one such as EPSG:32631.</source>
      <translation>« {crs} » n’est pas un SCR connu. Écrivez par exemple EPSG:32631.</translation>
    </message>
    <message>
      <source>“{layer}” cannot be opened as a layer of the right kind. Check that it exists.</source>
      <translation>« {layer} » ne peut pas être ouvert comme une couche du bon type. Vérifiez qu’il existe.</translation>
    </message>
    <message>
      <source>“{layer}” needs “{parameter}” too. Choose it, or leave both empty.</source>
      <translation>« {layer} » demande aussi « {parameter} ». Choisissez-le, ou laissez les deux vides.</translation>
    </message>
    <message>
      <source>“{method}” was left out: {reason}</source>
      <translation>« {method} » n’a pas été classé : {reason}</translation>
    </message>
    <message>
      <source>“{name}” ({key}) cannot be {value}.</source>
      <translation>« {name} » ({key}) ne peut pas valoir {value}.</translation>
    </message>
    <message>
      <source>“{name}” can only be saved to a file. Give a file's name.</source>
      <translation>« {name} » ne peut être enregistré que dans un fichier. Donnez un nom de fichier.</translation>
    </message>
    <message>
      <source>“{name}” cannot be read: {reason}. Close it in any other program, and try again.</source>
      <translation>« {name} » ne peut pas être lu : {reason}. Fermez-le dans tout autre programme, puis réessayez.</translation>
    </message>
    <message>
      <source>“{name}” cannot be {value:.10g}. That is larger than the study area, which allows {size:.10g} in the units of the working CRS. Give less, such as {suggestion:.10g}.</source>
      <translation>« {name} » ne peut pas valoir {value:.10g}. Cela dépasse la zone d’étude, qui permet {size:.10g} dans les unités du SCR de travail. Donnez moins, par exemple {suggestion:.10g}.</translation>
    </message>
    <message>
      <source>“{name}” cannot be {value}. Choose one of: {choices}.</source>
      <translation>« {name} » ne peut pas valoir {value}. Choisissez parmi : {choices}.</translation>
    </message>
    <message>
      <source>“{name}” cannot be {value}. Give a chance above 0 and below 1, such as 0.05.</source>
      <translation>« {name} » ne peut pas valoir {value}. Donnez une probabilité strictement entre 0 et 1, par exemple 0.05.</translation>
    </message>
    <message>
      <source>“{name}” cannot be {value}. Give a number above zero.</source>
      <translation>« {name} » ne peut pas valoir {value}. Donnez un nombre supérieur à zéro.</translation>
    </message>
    <message>
      <source>“{name}” cannot be {value}. Give a value from {low:.10g} to {high:.10g}.</source>
      <translation>« {name} » ne peut pas valoir {value}. Donnez une valeur de {low:.10g} à {high:.10g}.</translation>
    </message>
    <message>
      <source>“{name}” cannot be {value}. Give an ordinary number, or leave it empty.</source>
      <translation>« {name} » ne peut pas valoir {value}. Donnez un nombre ordinaire, ou laissez vide.</translation>
    </message>
    <message>
      <source>“{name}” has {value} entries, and the limit is {limit}. Give fewer.</source>
      <translation>« {name} » compte {value} éléments, et la limite est de {limit}. Donnez-en moins.</translation>
    </message>
    <message>
      <source>“{name}” is empty. Give at least one.</source>
      <translation>« {name} » est vide. Donnez au moins un élément.</translation>
    </message>
    <message>
      <source>“{name}” is in longitude and latitude (WGS 84), as its format cannot keep the CRS {crs}.</source>
      <translation>« {name} » est en longitude et latitude (WGS 84), car son format ne peut pas conserver le SCR {crs}.</translation>
    </message>
    <message>
      <source>“{name}” is skewed, so its normal scores were tested.</source>
      <translation>« {name} » est asymétrique : ses scores normaux ont été testés.</translation>
    </message>
    <message>
      <source>“{name}” takes a whole number, so {given} was rounded to {value}.</source>
      <translation>« {name} » prend un nombre entier : {given} a été arrondi à {value}.</translation>
    </message>
    <message>
      <source>“{parameter}” is needed.</source>
      <translation>« {parameter} » est nécessaire.</translation>
    </message>
    <message>
      <source>“{path}” cannot be read: {reason}. Check that it exists, and is not locked.</source>
      <translation>« {path} » ne peut pas être lu : {reason}. Vérifiez qu’il existe et n’est pas verrouillé.</translation>
    </message>
    <message>
      <source>“{path}” cannot hold rows without a location, so they were left out: {count}.</source>
      <translation>« {path} » ne peut pas contenir de lignes sans position, qui ont donc été omises : {count}.</translation>
    </message>
    <message>
      <source>“{path}” cannot hold this result: {cause}.</source>
      <translation>« {path} » ne peut pas contenir ce résultat : {cause}.</translation>
    </message>
    <message>
      <source>“{path}” could not be deleted: {reason}. Check that it is not read-only.</source>
      <translation>« {path} » n’a pas pu être supprimé : {reason}. Vérifiez qu’il n’est pas en lecture seule.</translation>
    </message>
    <message>
      <source>“{path}” could not be written: {reason}. Check that the folder can be written to, that the disk is not full, and that no other program has the file open.</source>
      <translation>« {path} » n’a pas pu être écrit : {reason}. Vérifiez que le dossier est accessible en écriture, que le disque n’est pas plein, et qu’aucun autre programme n’a le fichier ouvert.</translation>
    </message>
    <message>
      <source>“{path}” holds other layers, which would be lost: {layers}. Choose a new file. To add a table to a GeoPackage, choose “Save to GeoPackage” beside the output.</source>
      <translation>« {path} » contient d’autres couches, qui seraient perdues : {layers}. Choisissez un nouveau fichier. Pour ajouter une table à un GeoPackage, choisissez « Enregistrer dans un GeoPackage » à côté de la sortie.</translation>
    </message>
    <message>
      <source>“{path}” is damaged or cannot be read, so its maps cannot be updated. They are left as they are. Run the tool again.</source>
      <translation>« {path} » est endommagé ou illisible : ses cartes ne peuvent pas être actualisées, et restent telles quelles. Relancez l’outil.</translation>
    </message>
    <message>
      <source>“{path}” is damaged, or is not a table. Save it again as CSV, XLSX or ODS.</source>
      <translation>« {path} » est endommagé, ou n’est pas un tableau. Enregistrez-le de nouveau en CSV, XLSX ou ODS.</translation>
    </message>
    <message>
      <source>“{path}” is missing or cannot be opened. Run the tool again.</source>
      <translation>« {path} » est introuvable ou ne s’ouvre pas. Relancez l’outil.</translation>
    </message>
    <message>
      <source>“{path}” is open in another program, or in a layer outside this project. Close it there, and try again.</source>
      <translation>« {path} » est ouvert dans un autre programme, ou dans une couche hors de ce projet. Fermez-le, puis réessayez.</translation>
    </message>
    <message>
      <source>“{path}” was made by a newer Geostat. Update the plugin to use it.</source>
      <translation>« {path} » a été fait par un Geostat plus récent. Mettez l’extension à jour pour l’utiliser.</translation>
    </message>
    <message>
      <source>“{run}” shows no raster, and only a run with one can be printed here. Select a layer of another run, or use Project › New Print Layout.</source>
      <translation>« {run} » n’affiche aucun raster, et seul un résultat qui en a un peut être imprimé ici. Sélectionnez une couche d’un autre résultat, ou passez par Projet › Nouvelle mise en page.</translation>
    </message>
    <message>
      <source>“{run}” was left as it was. {reason}</source>
      <translation>« {run} » est resté tel quel. {reason}</translation>
    </message>
    <message>
      <source>“{text}” can be read in more than one way. Write each number with no mark for thousands, and with a point and no final zeros for decimals. Put semicolons between numbers: 80000; 95000; 1.25</source>
      <translation>« {text} » peut se lire de plusieurs façons. Écrivez chaque nombre sans séparateur de milliers, et ses décimales après un point, sans zéros à la fin. Séparez les nombres par des points-virgules : 80000; 95000; 1.25</translation>
    </message>
    <message>
      <source>“{text}” is not a list of numbers. Write it like this: 100; 250.5; -9999</source>
      <translation>« {text} » n’est pas une liste de nombres. Écrivez-la ainsi : 100; 250.5; -9999</translation>
    </message>
    <message>
      <source>“{text}” is not a number.</source>
      <translation>« {text} » n’est pas un nombre.</translation>
    </message>
    <message>
      <source>“{text}” was read as {entries}. If that is wrong, put semicolons between the numbers, and no mark for thousands in them.</source>
      <translation>« {text} » a été lu ainsi : {entries}. Si c’est faux, séparez les nombres par des points-virgules, et écrivez-les sans séparateur de milliers.</translation>
    </message>
  </context>
</TS>
