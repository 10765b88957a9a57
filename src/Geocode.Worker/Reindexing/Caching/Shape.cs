using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Geocode.Engine;

namespace Geocode.Worker.Reindexing.Caching;

/// <summary>How the values of a type are copied into an image.</summary>
internal sealed class Shape
{
    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConcurrentDictionary<Type, Shape> Known = new();

    private Shape(Type type)
    {
        Type = type;
        var fields = new List<FieldInfo>();
        for (var owner = type.IsPrimitive ? null : type; owner is not null; owner = owner.BaseType)
        {
            fields.AddRange(owner.GetFields(OwnFields));
        }

        // Reflection promises no order.
        fields.Sort((a, b) => a.MetadataToken - b.MetadataToken);
        Fields = [.. fields];
        IsPlain = type.IsValueType && fields.TrueForAll(field => field.FieldType.IsValueType && Of(field.FieldType).IsPlain);
        var generic = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        IsInline = type.IsValueType && generic != typeof(Nullable<>);
        IsDictionary = generic == typeof(Dictionary<,>);
        IsData = type.IsSZArray || type == typeof(string) || IsDictionary || generic == typeof(List<>)
            || (!type.IsSubclassOf(typeof(Delegate))
                && (type.Assembly == typeof(Geocoder).Assembly || type.Assembly == typeof(Shape).Assembly));
    }

    public Type Type { get; }

    public FieldInfo[] Fields { get; }

    /// <summary>A value that refers to nothing, so that its bytes are all there is to it.</summary>
    public bool IsPlain { get; }

    /// <summary>A value that is never null, and that nothing else can refer to.</summary>
    public bool IsInline { get; }

    /// <summary>Hash codes differ from one process to the next, so a dictionary is filled again.</summary>
    public bool IsDictionary { get; }

    /// <summary>Whether a copy is known to work like the original. That of a delegate, a lock or a hash set would not.</summary>
    public bool IsData { get; }

    public static Shape Of(Type type) => Known.GetOrAdd(type, type => new(type));

    /// <summary>The memory of an array of this plain type, from an element on, as far as one span can hold it.</summary>
    public Span<byte> BytesOf(Array array, ref int next)
    {
        var size = RuntimeHelpers.SizeOf(Type.TypeHandle);
        var count = Math.Min(array.Length - next, int.MaxValue / size);
        ref var first = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (nint)next * size);
        next += count;
        return MemoryMarshal.CreateSpan(ref first, count * size);
    }
}
