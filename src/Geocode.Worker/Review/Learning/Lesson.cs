namespace Geocode.Worker.Review.Learning;

/// <summary>What a person asks the reference to keep of a decision.</summary>
/// <param name="Kind">What is to be learned.</param>
/// <param name="Text">The spelling, name or number; null for what the address has.</param>
internal sealed record Lesson(LessonKind Kind, string? Text = null);

/// <summary>In the order in which they are learned: a house may lie on the street that is new.</summary>
internal enum LessonKind
{
    /// <summary>This street exists, here.</summary>
    Street,

    /// <summary>This house exists, here.</summary>
    House,

    /// <summary>This spelling means that street.</summary>
    StreetName,

    /// <summary>This spelling means that city as a whole.</summary>
    TownName,

    /// <summary>This spelling means the district that the street lies in.</summary>
    DistrictName,
}
