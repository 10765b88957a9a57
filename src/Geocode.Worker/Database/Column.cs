namespace Geocode.Worker.Database;

/// <summary>A column of a <see cref="Relation"/>. A domain is described by the type beneath it.</summary>
/// <param name="Name">The name, as spelled.</param>
/// <param name="Type">The catalog's short name of the type, such as <c>int8</c>.</param>
/// <param name="TypeSql">The type as a cast would name it, such as <c>numeric(9,6)</c>.</param>
/// <param name="Category">The catalog's <c>typcategory</c>.</param>
/// <param name="NotNull">Whether the column refuses nulls.</param>
internal sealed record Column(string Name, string Type, string TypeSql, char Category, bool NotNull)
{
    public string Sql => Relation.Quote(Name);

    public bool IsArray => Category == 'A';

    public bool IsText => Category == 'S';
}
