namespace Geocode.Engine;

/// <summary>The bounds on one request. Past any of them the result is <c>invalid</c>, and its reason names the limit.</summary>
public static class AddressLimits
{
    /// <summary>The most characters in one field, or in the one line.</summary>
    public static int FieldLength => 500;

    /// <summary>The most words and numbers in one address.</summary>
    public static int Tokens => 48;

    /// <summary>The most candidates or suggestions that a caller can ask for.</summary>
    public static int Candidates => 100;
}
