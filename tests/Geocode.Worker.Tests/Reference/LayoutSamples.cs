namespace Geocode.Worker.Tests.Reference;

/// <summary>Invented rows in the layouts that publishers use.</summary>
internal static class LayoutSamples
{
    public const string Ban =
        "id;id_fantoir;numero;rep;nom_voie;code_postal;code_insee;nom_commune;code_insee_ancienne_commune;nom_ancienne_commune;" +
        """
        x;y;lon;lat;type_position;alias;nom_ld;libelle_acheminement;nom_afnor;source_position;source_nom_voie
        a;;7;;Rue Neuve;74000;74010;Annecy;;;;;6.13;45.9;entrée;;;ANNECY;RUE NEUVE;commune;commune
        b;;7;bis;Rue Neuve;74000;74010;Annecy;;;;;6.1304;45.9;entrée;;;ANNECY;RUE NEUVE;commune;commune
        c;;99999;;Les Prés;74600;74010;Annecy;74268;Seynod;;;6.09;45.88;segment;;;ANNECY;LES PRES;commune;commune
        d;;2;b;Rue Neuve;75001;75101;Paris 1er Arrondissement;;;;;2.34;48.86;entrée;;;PARIS;RUE NEUVE;commune;commune
        """;

    public const string Bal = """
        uid_adresse;cle_interop;commune_insee;commune_nom;voie_nom;lieudit_complement_nom;numero;suffixe;position;x;y;long;lat
        ;74010_0001_00007;74010;Annecy;Rue Neuve;;7;;entrée;942000;6538000;6.13;45.9
        ;74010_0001_00007_ter;74010;Annecy;Rue Neuve;;7;ter;entrée;942030;6538000;6.1304;45.9
        """;

    public const string Bag = """
        openbareruimte;huisnummer;huisletter;huisnummertoevoeging;postcode;woonplaats;gemeente;provincie;object_id;x;y;lon;lat
        Dam;7;;;1506BC;Zaandam;Zaanstad;Noord-Holland;1;116000;494000;4.82;52.44
        Dam;7;A;;1506BC;Zaandam;Zaanstad;Noord-Holland;2;116000;494000;4.8204;52.44
        Dam;7;A;2;1506BC;Zaandam;Zaanstad;Noord-Holland;3;116000;494000;4.8204;52.44
        Dam;9;;3;1506BC;Zaandam;Zaanstad;Noord-Holland;4;116000;494000;4.8208;52.44
        """;

    public const string Nad =
        "OID_,AddNum_Pre,Add_Number,AddNum_Suf,AddNo_Full,St_PreMod,St_PreDir,St_PreTyp,St_PreSep,St_Name,St_PosTyp,St_PosDir," +
        """
        St_PosMod,StNam_Full,Unit,County,Inc_Muni,Post_City,Uninc_Comm,State,Zip_Code,Plus_4,Longitude,Latitude,Lifecycle
        1,,7,1/2,7 1/2,,North,,,Main,Street,,,North Main Street,,Dane,City of Madison,Madison,,WI,53703,,-89.38,43.07,Active
        2,N,120,,,Old,,Avenue,of the,Oaks,,West,,,,Dane,Town of Burke,Madison,,WI,53718,,-89.30,43.12,
        3,,5,,5,,,,,Elm,Road,,,Elm Road,,Dane,Unincorporated,Not stated,Basco,WI,53508,,-89.52,42.91,
        4,,9,,9,,,,,Elm,Road,,,Elm Road,,Dane,Unincorporated,Not stated,Basco,WI,53508,,-89.52,42.92,RETIRED
        """;

    public const string Swiss =
        "ADR_EGAID;STR_ESID;BDG_EGID;ADR_EDID;STN_LABEL;ADR_NUMBER;BDG_CATEGORY;BDG_NAME;ZIP_LABEL;COM_FOSNR;COM_NAME;" +
        """
        COM_CANTON;ADR_STATUS;ADR_OFFICIAL;ADR_MODIFIED;ADR_EASTING;ADR_NORTHING
        1;1;1;0;Seeweg;7;residential;;8001 Zürich;261;Zürich;ZH;real;true;01.01.2024;2683112.1;1247810.5
        2;1;2;0;Seeweg;7.1;non_residential;;8001 Zürich;261;Zürich;ZH;real;false;01.01.2024;2683100;1247700
        3;1;3;0;Seeweg;9;residential;;8001 Zürich;261;Zürich;ZH;outdated;true;01.01.2024;2683140;1247810
        4;2;4;0;Dorfplatz;1a;residential;;8127 Forch;195;Maur;ZH;real;true;01.01.2024;2691500;1242300
        """;

    public const string HouseCoordinatesHeader =
        "nba;oid;qua;landschl;land;regbezschl;regbez;kreisschl;kreis;gmdschl;gmd;ottschl;ott;strschl;str;hnr;adz;zone;ostwert;" +
        "nordwert;postplz;postonm;postonmzus;postott\n";

    public const string HouseCoordinates = """
        N;DESNvHK000000001;A;14;Sachsen;6;;27;Meißen;140;Meißen;0000;;00001;Markt;7;;33;392800,120;5669100,500;01662;Meißen;;
        N;DESNvHK000000002;A;14;Sachsen;6;;27;Meißen;140;Meißen;0010;Cölln;00002;Ring;7;a;33;393900,000;5668500,000;01662;Meißen;;
        L;DESNvHK000000003;A;14;Sachsen;6;;27;Meißen;140;Meißen;0000;;00001;Markt;9;;33;392830,000;5669100,000;01662;Meißen;;
        """;

    public const string OlderHouseCoordinates = """
        N;DESNvHK000000001;A;14;6;27;140;0000;00001;7;;33392800,120;5669100,500;Markt;01662;Meißen;;
        N;DESNvHK000000002;A;14;6;27;140;0010;00002;7;a;33393900,000;5668500,000;Ring;01662;Meißen;;Cölln
        """;

    public const string Features =
        """{"type":"Feature","properties":{"hash":"a","number":"7","street":"Markt","unit":"","city":"Aken","district":"",""" +
        """
        "region":"","postcode":"06385","id":""},"geometry":{"type":"Point","coordinates":[12.04,51.85]}}
        {"type":"Feature","properties":{"number":9,"street":"Markt","city":"Aken"},"geometry":{"coordinates":[12.0404,51.85,60]}}
        {"type":"Feature","properties":{"number":"11","street":"Markt","city":null},"geometry":null}
        """;

    public static Dictionary<string, string> Austria { get; } = new()
    {
        ["ADRESSE.csv"] =
            "ADRCD;GKZ;OKZ;PLZ;SKZ;HAUSNRTEXT;HAUSNRZAHL1;HAUSNRBUCHSTABE1;HAUSNRVERBINDUNG1;HAUSNRZAHL2;HAUSNRBUCHSTABE2;" +
            """
            HAUSNRBEREICH;HOFNAME;RW;HW;EPSG
            1;70101;16406;6080;000001;;7;a;;;;keine Angabe;;80893.30;234024.51;31254
            2;70101;16406;6080;000001;;9;;-;11;;keine Angabe;;80920.00;234024.51;31254
            3;90001;17223;1010;900001;;1;;;;;keine Angabe;;2900.00;341000.00;31256
            """,
        ["STRASSE.csv"] = "SKZ;STRASSENNAME;STRASSENNAMENZUSATZ;GKZ\n000001;Feldweg;;70101\n900001;Graben;;90001\n",
        ["GEMEINDE.csv"] = "GKZ;GEMEINDENAME\n70101;Innsbruck\n90001;Wien\n",
        ["ORTSCHAFT.csv"] = "GKZ;OKZ;ORTSNAME\n70101;16406;Vill\n90001;17223;Wien,Innere Stadt\n",
        ["GEBAEUDE.csv"] = "ADRCD;SUBCD;HAUSNRZAHL3;RW;HW;EPSG\n1;001;;80893.30;234024.51;31254\n",
    };
}
