using System.Runtime.Loader;
using Geocode.Contracts;
using Geocode.Engine;

namespace Geocode.Benchmarks.Peers;

/// <summary>The engine of another build, loaded beside ours so that the two can take turns. It shares our contracts.</summary>
internal static class OtherEngine
{
    /// <summary>Builds its index from those of the rows, and those of their fields, that it knows.</summary>
    public static Func<Address, GeocodeResult> Build(FileInfo program, ReferenceRows rows)
    {
        var engine = new AssemblyLoadContext(nameof(OtherEngine))
            .LoadFromAssemblyPath(Path.Combine(program.DirectoryName!, typeof(Geocoder).Module.Name));
        var builder = Activator.CreateInstance(engine.GetType(typeof(GeocoderBuilder).FullName!)!)!;
        Add(builder, rows.Towns);
        Add(builder, rows.Streets);
        Add(builder, rows.Houses);
        Add(builder, rows.Places);
        Add(builder, rows.Crossings);
        var geocoder = builder.GetType().GetMethod(nameof(GeocoderBuilder.Build))!.Invoke(builder, [])!;
        var resolve = geocoder.GetType().GetMethod(nameof(Geocoder.Resolve))!
            .CreateDelegate<Func<Address, int?, GeocodeResult>>(geocoder);
        return address => resolve(address, null);
    }

    private static void Add<T>(object builder, List<T> rows)
    {
        if (builder.GetType().Assembly.GetType(typeof(T).FullName!) is not { } type
            || builder.GetType().GetMethod(nameof(GeocoderBuilder.Add), [type]) is not { } add)
        {
            return;
        }

        var fields = type.GetProperties().Select(theirs => (Ours: typeof(T).GetProperty(theirs.Name)!, Theirs: theirs)).ToList();
        foreach (object? row in rows)
        {
            var copy = Activator.CreateInstance(type);
            fields.ForEach(field => field.Theirs.SetValue(copy, field.Ours.GetValue(row)));
            add.Invoke(builder, [copy]);
        }
    }
}
