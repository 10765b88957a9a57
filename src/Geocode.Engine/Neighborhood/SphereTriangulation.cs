namespace Geocode.Engine.Neighborhood;

/// <summary>
/// An incremental Delaunay triangulation of points on a sphere, which is their convex hull. The hull starts as a speck of
/// a tetrahedron at the centre, so it is a solid from the first point on and collinear points need no special case.
/// </summary>
/// <remarks>
/// Face <c>f</c> owns the half-edges <c>3f</c> to <c>3f + 2</c>, anticlockwise as seen from outside. An insertion takes time
/// in proportion to the faces that it replaces.
/// </remarks>
internal sealed class SphereTriangulation
{
    /// <summary>Above this <see cref="SpherePoint.Closeness"/> a point is closer than any corner of the seed.</summary>
    public const double Horizon = 2 / SpherePoint.Radius;

    private const int None = -1;

    private readonly SpherePoint[] _points;
    private readonly int _firstSeed;
    private readonly List<int> _origin = [];
    private readonly List<int> _twin = [];
    private readonly int[] _edgeFrom;
    private readonly Stack<int> _freeFaces = [];
    private readonly List<int> _removed = [];
    private readonly List<(int From, int To, int Outside)> _rim = [];

    public SphereTriangulation(SpherePoint[] points)
    {
        _points = [.. points, new(1, 1, 1), new(1, -1, -1), new(-1, 1, -1), new(-1, -1, 1)];
        _edgeFrom = new int[_points.Length];
        var s = _firstSeed = points.Length;
        _origin.AddRange([s, s + 1, s + 2, s, s + 2, s + 3, s, s + 3, s + 1, s + 1, s + 3, s + 2]);
        _twin.AddRange([8, 11, 3, 2, 10, 6, 5, 9, 0, 7, 4, 1]);
    }

    /// <summary>Adds a point, which must lie outside the hull, and lists the earlier points that it is now joined to.</summary>
    /// <param name="point">The index of the new point.</param>
    /// <param name="nearest">The nearest earlier point, or a negative number if none is above the horizon.</param>
    /// <param name="neighbors">Receives the neighbours.</param>
    public void Insert(int point, int nearest, List<int> neighbors)
    {
        RemoveFacesBelow(point, nearest < 0 ? AnyFaceBelow(point) : FaceBelow(point, nearest));
        CloseRim(point);
        neighbors.Clear();
        foreach (var (from, _, _) in _rim)
        {
            if (from < _firstSeed)
            {
                neighbors.Add(from);
            }
        }
    }

    private static int Next(int edge) => edge % 3 == 2 ? edge - 2 : edge + 1;

    private bool IsRemoved(int face) => _origin[3 * face] == None;

    private bool IsBelow(int face, int point) =>
        _points[point].IsAbove(_points[_origin[3 * face]], _points[_origin[(3 * face) + 1]], _points[_origin[(3 * face) + 2]]);

    private int AnyFaceBelow(int point) =>
        Enumerable.Range(0, _origin.Count / 3).First(face => !IsRemoved(face) && IsBelow(face, point));

    // A point is joined to its nearest neighbour, so one of the faces around that neighbour has to go.
    private int FaceBelow(int point, int nearest)
    {
        var edge = _edgeFrom[nearest];
        do
        {
            if (IsBelow(edge / 3, point))
            {
                return edge / 3;
            }

            edge = Next(_twin[edge]);
        }
        while (edge != _edgeFrom[nearest]);
        return AnyFaceBelow(point);
    }

    private void RemoveFacesBelow(int point, int first)
    {
        _removed.Clear();
        _rim.Clear();
        Remove(first);
        for (var i = 0; i < _removed.Count; i++)
        {
            for (var edge = 3 * _removed[i]; edge < 3 * (_removed[i] + 1); edge++)
            {
                var outside = _twin[edge];
                if (IsRemoved(outside / 3))
                {
                    continue;
                }

                if (IsBelow(outside / 3, point))
                {
                    Remove(outside / 3);
                }
                else
                {
                    _rim.Add((_origin[Next(outside)], _origin[outside], outside));
                }
            }
        }
    }

    private void Remove(int face)
    {
        _origin[3 * face] = None;
        _removed.Add(face);
        _freeFaces.Push(face);
    }

    private void CloseRim(int point)
    {
        foreach (var (from, to, outside) in _rim)
        {
            var edge = 3 * NewFace();
            (_origin[edge], _origin[edge + 1], _origin[edge + 2]) = (from, to, point);
            Join(edge, outside);
            (_edgeFrom[from], _edgeFrom[point]) = (edge, edge + 2);
        }

        foreach (var (from, to, _) in _rim)
        {
            Join(_edgeFrom[from] + 1, _edgeFrom[to] + 2);
        }
    }

    private void Join(int edge, int twin) => (_twin[edge], _twin[twin]) = (twin, edge);

    private int NewFace()
    {
        if (_freeFaces.TryPop(out var face))
        {
            return face;
        }

        _origin.AddRange([None, None, None]);
        _twin.AddRange([None, None, None]);
        return (_origin.Count / 3) - 1;
    }
}
