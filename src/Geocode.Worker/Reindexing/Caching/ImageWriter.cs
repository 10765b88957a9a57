using System.Collections;
using System.Runtime.InteropServices;

namespace Geocode.Worker.Reindexing.Caching;

/// <summary>
/// Writes an object and all that it refers to, field by field, so that no field can be forgotten. Arrays of plain values, which
/// are nearly all of an index, go as they lie in memory. Only the same build on the same runtime can read an image.
/// </summary>
/// <remarks>Objects and types are numbered from 1 as they appear, and the content follows the first mention.</remarks>
internal sealed class ImageWriter(Stream stream) : BinaryWriter(stream)
{
    private readonly Dictionary<object, int> _objects = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Shape, int> _shapes = [];

    /// <summary>All that has been written so far.</summary>
    public IEnumerable<object> Objects => _objects.Keys;

    /// <exception cref="NotSupportedException">It refers to something that is no data.</exception>
    public void WriteObject(object? value)
    {
        if (value is null)
        {
            Write7BitEncodedInt(0);
        }
        else if (Mention(_objects, value))
        {
            var shape = Shape.Of(value.GetType());
            if (Mention(_shapes, shape))
            {
                Write(shape.IsData ? shape.Type.AssemblyQualifiedName! : throw NoData(shape.Type));
            }

            WriteContent(shape, value);
        }
    }

    private static NotSupportedException NoData(Type type) => new($"An image cannot hold a {type}.");

    private bool Mention<T>(Dictionary<T, int> numbers, T item)
        where T : notnull
    {
        var isNew = numbers.TryAdd(item, numbers.Count + 1);
        Write7BitEncodedInt(numbers[item]);
        return isNew;
    }

    private void WriteContent(Shape shape, object value)
    {
        switch (value)
        {
            // As it is, since UTF-8 would mend half a surrogate pair.
            case string text:
                Write7BitEncodedInt(text.Length);
                Write(MemoryMarshal.AsBytes(text.AsSpan()));
                break;
            case Array array:
                Write7BitEncodedInt(array.Length);
                WriteElements(Shape.Of(shape.Type.GetElementType()!), array);
                break;
            case IDictionary dictionary when shape.IsDictionary:
                WriteEntries(shape.Type, dictionary);
                break;
            default:
                WriteFields(shape, value);
                break;
        }
    }

    private void WriteElements(Shape element, Array array)
    {
        for (var next = 0; next < array.Length;)
        {
            if (element.IsPlain)
            {
                Write(element.BytesOf(array, ref next));
            }
            else
            {
                WriteValue(element, array.GetValue(next++));
            }
        }
    }

    private void WriteEntries(Type type, IDictionary dictionary)
    {
        var comparer = type.GetProperty(nameof(Dictionary<,>.Comparer))!;
        var own = comparer.GetValue(dictionary)!;
        Write(own is ReferenceEqualityComparer
            || (own == comparer.GetValue(Activator.CreateInstance(type)) ? false : throw NoData(own.GetType())));
        Write7BitEncodedInt(dictionary.Count);
        var (key, value) = (Shape.Of(type.GenericTypeArguments[0]), Shape.Of(type.GenericTypeArguments[1]));
        foreach (DictionaryEntry entry in dictionary)
        {
            WriteValue(key, entry.Key);
            WriteValue(value, entry.Value);
        }
    }

    private void WriteFields(Shape shape, object value)
    {
        foreach (var field in shape.Fields)
        {
            WriteValue(Shape.Of(field.FieldType), field.GetValue(value));
        }
    }

    private void WriteValue(Shape shape, object? value)
    {
        if (shape.IsPlain)
        {
            var one = Array.CreateInstance(shape.Type, 1);
            one.SetValue(value, 0);
            WriteElements(shape, one);
        }
        else if (shape.IsInline)
        {
            WriteFields(shape, value!);
        }
        else
        {
            WriteObject(value);
        }
    }
}
