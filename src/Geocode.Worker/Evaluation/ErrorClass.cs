namespace Geocode.Worker.Evaluation;

/// <summary>The paper's kinds of spelling error.</summary>
internal enum ErrorClass
{
    /// <summary>Frankfurt becomes Frankfrut.</summary>
    Swapped,

    /// <summary>Frankfurt becomes Franfurt.</summary>
    Missing,

    /// <summary>Frankfurt becomes Frankdfurt.</summary>
    Superfluous,

    /// <summary>Frankfurt becomes Frankdurt.</summary>
    WrongKey,

    /// <summary>Dublin becomes Dubblin.</summary>
    Doubled,

    /// <summary>Cardiff becomes Cardif.</summary>
    Undoubled,

    /// <summary>Zaragoza becomes Saragoza.</summary>
    LikeSound,

    /// <summary>Hoyerswerda becomes Heuerswerda.</summary>
    Diphthong,
}
