namespace Geocode.Engine.Index;

/// <summary>The parts of the search that the ablation benchmark switches off, one by one. The product uses them all.</summary>
[Flags]
internal enum Techniques
{
    None = 0,

    /// <summary>The paper's ILT: the lightest words of a name do not lead to it.</summary>
    IgnoreLightTokens = 1,

    /// <summary>The paper's FIC: a street name is rated only if one of the candidate towns has it.</summary>
    FilterIncompatible = 2,

    /// <summary>The paper's FED: a town that fits too badly on its own is dropped before streets are rated.</summary>
    FilterByEditDistance = 4,

    /// <summary>Compare the street text with every street of the candidate towns.</summary>
    SearchInsideTowns = 8,

    /// <summary>Compare the town text with the towns of a rare street.</summary>
    SearchByRareStreet = 16,

    /// <summary>Weigh the explanation that the address is not in the reference.</summary>
    WeighRivals = 32,

    /// <summary>Test letter signatures before computing an edit distance.</summary>
    FilterBySignature = 64,

    All = 127,
}
