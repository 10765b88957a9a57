using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Geocode.Worker.Reindexing.Caching;

/// <summary>Reads what an <see cref="ImageWriter"/> wrote. The caller has made sure that the image is undamaged.</summary>
internal sealed class ImageReader(Stream stream) : BinaryReader(stream)
{
    private readonly List<object?> _objects = [null];
    private readonly List<Shape> _shapes = [];

    public object? ReadObject()
    {
        var number = Read7BitEncodedInt();
        if (number < _objects.Count)
        {
            return _objects[number];
        }

        var shape = ReadShape();
        if (shape.Type == typeof(string))
        {
            return Remember(string.Create(
                Read7BitEncodedInt(), BaseStream, (text, from) => from.ReadExactly(MemoryMarshal.AsBytes(text))));
        }

        if (shape.Type.IsArray)
        {
            var array = Remember(Array.CreateInstanceFromArrayType(shape.Type, Read7BitEncodedInt()));
            return ReadElements(Shape.Of(shape.Type.GetElementType()!), array);
        }

        return shape.IsDictionary
            ? ReadEntries(shape.Type)
            : ReadFields(shape, Remember(RuntimeHelpers.GetUninitializedObject(shape.Type)));
    }

    // Before its content is read, which may refer back to it.
    private T Remember<T>(T value)
    {
        _objects.Add(value);
        return value;
    }

    private Shape ReadShape()
    {
        var number = Read7BitEncodedInt();
        if (number > _shapes.Count)
        {
            var shape = Shape.Of(Type.GetType(ReadString(), throwOnError: true)!);
            _shapes.Add(shape.IsData ? shape : throw new InvalidDataException($"An image cannot hold a {shape.Type}."));
        }

        return _shapes[number - 1];
    }

    private Array ReadElements(Shape element, Array array)
    {
        for (var next = 0; next < array.Length;)
        {
            if (element.IsPlain)
            {
                BaseStream.ReadExactly(element.BytesOf(array, ref next));
            }
            else
            {
                array.SetValue(ReadValue(element), next++);
            }
        }

        return array;
    }

    private IDictionary ReadEntries(Type type)
    {
        object[] comparer = ReadBoolean() ? [ReferenceEqualityComparer.Instance] : [];
        var dictionary = Remember((IDictionary)Activator.CreateInstance(type, comparer)!);
        var (key, value) = (Shape.Of(type.GenericTypeArguments[0]), Shape.Of(type.GenericTypeArguments[1]));
        for (var left = Read7BitEncodedInt(); left > 0; left--)
        {
            dictionary.Add(ReadValue(key)!, ReadValue(value));
        }

        return dictionary;
    }

    private object ReadFields(Shape shape, object value)
    {
        foreach (var field in shape.Fields)
        {
            field.SetValue(value, ReadValue(Shape.Of(field.FieldType)));
        }

        return value;
    }

    private object? ReadValue(Shape shape) => shape.IsPlain ? ReadElements(shape, Array.CreateInstance(shape.Type, 1)).GetValue(0)
        : shape.IsInline ? ReadFields(shape, RuntimeHelpers.GetUninitializedObject(shape.Type))
        : ReadObject();
}
