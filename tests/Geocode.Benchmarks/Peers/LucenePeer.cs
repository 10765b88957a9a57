using Geocode.Contracts;
using Lucene.Net.Analysis;
using Lucene.Net.Analysis.Core;
using Lucene.Net.Analysis.Miscellaneous;
using Lucene.Net.Analysis.Standard;
using Lucene.Net.Analysis.TokenAttributes;
using Lucene.Net.Documents;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Store;
using Lucene.Net.Util;

namespace Geocode.Benchmarks.Peers;

/// <summary>
/// Fuzzy search with Lucene.NET, set up for this job: a document for each piece of street, folded case and accents, one
/// segment in memory, no stored fields. Every word must match within two edits (fewer for short words), a swap being one.
/// </summary>
internal sealed class LucenePeer : IDisposable
{
    private const LuceneVersion Version = LuceneVersion.LUCENE_48;
    private const int Expansions = 50;

    private static readonly FieldType Words =
        new() { IsIndexed = true, IsTokenized = true, OmitNorms = true, IndexOptions = IndexOptions.DOCS_ONLY };

    private readonly Analyzer _analyzer = Analyzer.NewAnonymous((_, reader) =>
    {
        var tokenizer = new StandardTokenizer(Version, reader);
        return new(tokenizer, new ASCIIFoldingFilter(new LowerCaseFilter(Version, tokenizer)));
    });

    private readonly RAMDirectory _directory = new();
    private readonly DirectoryReader _reader;
    private readonly IndexSearcher _searcher;
    private readonly NumericDocValues _ids;

    public LucenePeer(ReferenceRows rows)
    {
        var towns = rows.Towns.ToDictionary(town => town.Id);
        using (var writer = new IndexWriter(_directory, new(Version, _analyzer) { RAMBufferSizeMB = 256 }))
        {
            foreach (var street in rows.Streets)
            {
                var town = towns[street.TownId];
                writer.AddDocument([
                    new NumericDocValuesField("id", street.Id),
                    .. Fields("street", street.Name),
                    .. Fields("town", town.Name),
                    .. town.CityId is { } city ? Fields("town", towns[city].Name) : []]);
            }

            writer.ForceMerge(1);
        }

        _reader = DirectoryReader.Open(_directory);
        _searcher = new(_reader);
        _ids = MultiDocValues.GetNumericValues(_reader, "id");
    }

    public long? Search(Address address)
    {
        var query = new BooleanQuery(disableCoord: true);
        AddClauses(query, "street", address.Street);
        AddClauses(query, "town", address.Town);
        return _searcher.Search(query, 1).ScoreDocs is [var best] ? _ids.Get(best.Doc) : null;
    }

    public void Dispose()
    {
        _reader.Dispose();
        _directory.Dispose();
        _analyzer.Dispose();
    }

    private static Term WordCount(string field, List<string> words) => new($"{field}-words", $"{words.Count}");

    private Field[] Fields(string field, string name)
    {
        var count = WordCount(field, Tokens(name));
        return [new Field(field, name, Words), new StringField(count.Field, count.Text, Field.Store.NO)];
    }

    // The default scoring favours rare terms, so a rare near miss would beat the common word that was typed. Here a term
    // scores by its similarity alone, and a name with as many words as the query wins a tie.
    private void AddClauses(BooleanQuery query, string field, string? text)
    {
        var words = Tokens(text ?? "");
        foreach (var word in words)
        {
            var fuzzy = new FuzzyQuery(new(field, word), maxEdits: Math.Min(2, word.Length / 2), prefixLength: 0)
            {
                MultiTermRewriteMethod = new MultiTermQuery.TopTermsBoostOnlyBooleanQueryRewrite(Expansions),
            };
            var variants = fuzzy.Rewrite(_reader) as BooleanQuery;
            query.Add(new DisjunctionMaxQuery([.. variants!.Clauses.Select(clause => clause.Query)], 0), Occur.MUST);
        }

        query.Add(new ConstantScoreQuery(new TermQuery(WordCount(field, words))) { Boost = 0.1f }, Occur.SHOULD);
    }

    private List<string> Tokens(string text)
    {
        using var stream = _analyzer.GetTokenStream("", text);
        var term = stream.AddAttribute<ICharTermAttribute>();
        var words = new List<string>();
        stream.Reset();
        while (stream.IncrementToken())
        {
            words.Add(term.ToString());
        }

        stream.End();
        return words;
    }
}
